server:
  port: 8000
  uploadLimit: 10MB
limits:
  carts: 100
  orders: 10
db:
  host: db.${REGION:-eu}.example
