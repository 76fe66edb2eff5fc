// Events and replies in the types that the platforms publish. `npm run typecheck` checks this file, and the tests
// hold argwire's replies equal to these.
import type { ApiMethods, Message, Update } from '@grammyjs/types'
import type { IssueComment, IssueCommentCreatedEvent, User } from '@octokit/webhooks-types'
import type { EnvelopedEvent, RespondArguments, SlashCommand } from '@slack/bolt'
import type { AppMentionEvent, GenericMessageEvent } from '@slack/types'
import type { ChatPostMessageArguments } from '@slack/web-api'
import {
  type APIChatInputApplicationCommandInteraction,
  type APIChatInputApplicationCommandInteractionData,
  type APIInteractionResponse,
  type APIUser,
  ApplicationCommandType,
  type GatewayMessageCreateDispatchData,
  InteractionResponseType,
  InteractionType,
  Locale,
  MessageFlags,
  MessageType,
  type RESTPostAPIChannelMessageJSONBody,
} from 'discord-api-types/v10'

/** 2026-03-10T12:00:00Z. */
const SECONDS = 1_773_144_000

export function discordUser(id: string, username: string): APIUser {
  return { id, username, discriminator: '0', global_name: null, avatar: null }
}

type DiscordMessage = GatewayMessageCreateDispatchData
type Interaction = Partial<APIChatInputApplicationCommandInteraction>

export function discordMessage(content: string, more: Partial<DiscordMessage> = {}): DiscordMessage {
  return {
    id: '900',
    channel_id: '800',
    guild_id: '600',
    type: MessageType.Default,
    author: discordUser('11', 'ada'),
    content,
    timestamp: '2026-03-10T12:00:00.000000+00:00',
    edited_timestamp: null,
    tts: false,
    mention_everyone: false,
    mentions: [],
    mention_roles: [],
    attachments: [],
    embeds: [],
    pinned: false,
    ...more,
  }
}

export function discordCommand(data: Omit<APIChatInputApplicationCommandInteractionData, 'id' | 'type'>): Interaction {
  return {
    id: String((BigInt(SECONDS * 1000) - 1_420_070_400_000n) << 22n),
    type: InteractionType.ApplicationCommand,
    guild_id: '600',
    locale: Locale.EnglishUS,
    user: discordUser('11', 'ada'),
    data: { id: '1', type: ApplicationCommandType.ChatInput, ...data },
  }
}

export function slackCommand(
  command: string,
  text: string,
): Partial<Pick<SlashCommand, 'command' | 'text' | 'user_id' | 'user_name' | 'channel_id'>> {
  return { command, text, user_id: 'U01', user_name: 'ada', channel_id: 'C01' }
}

type SlackEvent = GenericMessageEvent | AppMentionEvent

export function slackMessage(text: string, more: Partial<GenericMessageEvent> = {}): EnvelopedEvent<SlackEvent> {
  const ts = `${SECONDS}.000100`
  return {
    type: 'event_callback',
    token: 't',
    team_id: 'T01',
    api_app_id: 'A01',
    event_id: 'Ev01',
    event_time: SECONDS,
    authorizations: [{ enterprise_id: null, team_id: 'T01', user_id: 'U0BOT', is_bot: true }],
    event: {
      type: 'message',
      subtype: undefined,
      user: 'U01',
      channel: 'C01',
      channel_type: 'channel',
      ts,
      event_ts: ts,
      text,
      ...more,
    },
  }
}

export function telegramUpdate(text: string | undefined, more: Partial<Message & Update.NonChannel> = {}): Update {
  return {
    update_id: 1,
    message: {
      message_id: 5,
      date: SECONDS,
      chat: { id: -1001234567890, type: 'supergroup', title: 'Tea' },
      from: { id: 11, is_bot: false, first_name: 'Ada', username: 'ada' },
      text,
      ...more,
    },
  }
}

type Commenter = Pick<User, 'id' | 'login' | 'type'>
type GitHubEvent = Pick<IssueCommentCreatedEvent, 'action'> & {
  comment: Pick<IssueComment, 'body' | 'created_at'> & { user: Commenter }
}

export function githubComment(body: string, user: Commenter = { id: 11, login: 'ada', type: 'User' }): GitHubEvent {
  return { action: 'created', comment: { body, created_at: '2026-03-10T12:00:00Z', user } }
}

export function matrixMessage(body: string, more: object = {}): object {
  return {
    type: 'm.room.message',
    event_id: '$e',
    sender: '@ada:chat.example',
    origin_server_ts: SECONDS * 1000,
    content: { msgtype: 'm.text', body, ...more },
  }
}

export const ircLine = (text: string, target = '#room'): string =>
  `@time=2026-03-10T12:00:00.000Z :ada!a@host.example PRIVMSG ${target} :${text}`

export const twitchLine = (text: string, tags = ''): string =>
  `@${tags}user-id=11;tmi-sent-ts=${SECONDS}000 :ada!ada@ada.tmi.twitch.tv PRIVMSG #room :${text}`

const text = 'Please add by.\nUsage: /seek by'
type SendMessage = Parameters<ApiMethods<never>['sendMessage']>[0] & { method: 'sendMessage' }

/** To `/seek` without its number. */
export const REPLIES = {
  discordMessage: {
    content: text,
    allowed_mentions: { parse: [] },
    flags: MessageFlags.SuppressEmbeds,
    message_reference: { message_id: '900', fail_if_not_exists: false },
  } satisfies RESTPostAPIChannelMessageJSONBody,
  discordCommand: {
    type: InteractionResponseType.ChannelMessageWithSource,
    data: {
      content: 'Please give by.\nUsage: /seek by',
      allowed_mentions: { parse: [] },
      flags: MessageFlags.Ephemeral,
    },
  } satisfies APIInteractionResponse,
  discordChoices: {
    type: InteractionResponseType.ApplicationCommandAutocompleteResult,
    data: { choices: [{ name: 'green tea', value: 'green tea' }] },
  } satisfies APIInteractionResponse,
  slackCommand: { response_type: 'ephemeral', text, mrkdwn: false } satisfies RespondArguments,
  slackMessage: {
    channel: 'C01',
    thread_ts: `${SECONDS}.000100`,
    text,
    mrkdwn: false,
    link_names: false,
    unfurl_links: false,
    unfurl_media: false,
  } satisfies ChatPostMessageArguments,
  telegram: {
    method: 'sendMessage',
    chat_id: -1001234567890,
    text,
    reply_parameters: { message_id: 5, allow_sending_without_reply: true },
    link_preview_options: { is_disabled: true },
  } satisfies SendMessage,
  telegramEphemeral: {
    ephemeral_message_parameters: { receiver_user_id: 11 },
    reply_parameters: { ephemeral_message_id: 7 },
  } satisfies Partial<SendMessage>,
  telegramDirectTopic: { direct_messages_topic_id: 2 ** 40 } satisfies Partial<SendMessage>,
}
