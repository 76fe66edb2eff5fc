# Two replicas on PostgreSQL behind nginx, at http://127.0.0.1:3000.
name: argwire

services:
  argwire:
    build: ..
    deploy:
      replicas: 2
    environment:
      DATABASE_URL: postgres://argwire@postgres/argwire
      PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
      ARGWIRE_ADMIN_TOKENS: ${ARGWIRE_ADMIN_TOKENS:?choose a token}
      ARGWIRE_TOKENS: ${ARGWIRE_TOKENS:-}
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 15s
    restart: unless-stopped

  proxy:
    image: nginx:stable
    ports:
      - 127.0.0.1:3000:8080
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      argwire:
        condition: service_healthy
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: argwire
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=argwire]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  database:
