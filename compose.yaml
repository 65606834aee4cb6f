# Untested: it has not been run by a Docker engine. See docs/deploying.md.
services:
  portico:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports: ['127.0.0.1:3000:3000']
    env_file: [{ path: .env, required: false }]
    # These tie the containers together, and win over .env.
    environment:
      HOST: 0.0.0.0
      PORT: '3000'
      PORTICO_DATA: /data
      DATABASE_URL: postgresql://portico:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to letters and digits}@postgres/portico
      ELASTICSEARCH_URL: http://elasticsearch:9200
      PORTICO_BASE_URL: ${PORTICO_BASE_URL:-http://127.0.0.1:3000}
    volumes: ['data:/data']
    depends_on:
      postgres: { condition: service_healthy }
      elasticsearch: { condition: service_healthy }

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: portico
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username portico
      interval: 5s
      retries: 20

  # It has no password, so it must publish no port.
  elasticsearch:
    image: elasticsearch:8.19.21
    restart: unless-stopped
    environment:
      discovery.type: single-node
      xpack.security.enabled: 'false'
      ES_JAVA_OPTS: -Xms512m -Xmx512m
    volumes: ['elasticsearch:/usr/share/elasticsearch/data']
    healthcheck:
      test: curl --fail --silent 'http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow&timeout=3s'
      interval: 5s
      retries: 40

volumes:
  data:
  postgres:
  elasticsearch:
