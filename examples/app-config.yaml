# The settings of a small service.
dialect: gnu
envPrefix: APP_
specs:
  - { key: --port, type: uint16, default: 8080, help: The port to listen on }
  - { key: --timeout, type: duration, default: 30s, help: How long a request may take }
  - { key: --password, type: string, secret: true, help: The password of the database }
