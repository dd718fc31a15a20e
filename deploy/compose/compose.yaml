# A whole installation on one host. In this folder:
#
#   ./make-env.sh          # writes new secrets; then add a provider key to gateway.env
#   docker compose up --build --detach
#   docker compose up --detach --no-recreate --scale gateway=4

x-aibridge: &aibridge
  build: { context: ../.., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["./aibridge.yaml:/etc/aibridge/aibridge.yaml:ro"]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

x-settings: &settings
  AIBRIDGE_CONFIG: /etc/aibridge/aibridge.yaml
  AIBRIDGE_DATABASE_URL: postgres://aibridge:${POSTGRES_PASSWORD:?run ./make-env.sh}@postgres:5432/aibridge
  AIBRIDGE_REDIS_URL: redis://:${REDIS_PASSWORD:?run ./make-env.sh}@redis:6379

services:
  balancer:
    image: haproxy:3.2-alpine
    restart: unless-stopped
    ports: ["${GATEWAY_BIND:-127.0.0.1:8080}:8080"]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    stop_grace_period: 330s

  gateway:
    <<: *aibridge
    command: [server]
    deploy: { replicas: 2 }
    # The provider keys, the admin key and the encryption key. No other service gets them.
    env_file: [gateway.env]
    environment:
      <<: *settings
      AIBRIDGE_RECORDERS: "0"
      AIBRIDGE_SHUTDOWN_DELAY: 5s
      AIBRIDGE_SHUTDOWN_GRACE: 300s
    stop_grace_period: 330s

  recorder:
    <<: *aibridge
    command: [recorder]
    environment: *settings
    stop_grace_period: 60s

  postgres:
    image: postgres:18-alpine
    restart: unless-stopped
    command: [postgres, -c, max_connections=200]
    shm_size: 256mb
    environment:
      POSTGRES_USER: aibridge
      POSTGRES_DB: aibridge
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, aibridge]
      interval: 2s
      retries: 60

  redis:
    image: redis:8-alpine
    restart: unless-stopped
    command:
      [
        redis-server,
        --appendonly,
        "yes",
        --maxmemory,
        512mb,
        --maxmemory-policy,
        noeviction,
        --requirepass,
        "${REDIS_PASSWORD}",
      ]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 60

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../helm/aibridge/files/alerts.yaml:/etc/prometheus/alerts.yaml:ro
      - prometheus:/prometheus

  # Runs once at each start, when the recorder has made the tables.
  grafana-role:
    image: postgres:18-alpine
    command:
      - psql
      - --host=postgres
      - --username=aibridge
      - --set=ON_ERROR_STOP=1
      - --file=/reader.sql
      - --command=alter role aibridge_grafana password '${GRAFANA_POSTGRES_PASSWORD:?run ./make-env.sh}'
    environment:
      PGPASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["../grafana/reader.sql:/reader.sql:ro"]
    depends_on:
      recorder: { condition: service_healthy }

  grafana:
    image: grafana/grafana:12.2.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_ADMIN_PASSWORD:?run ./make-env.sh}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GRAFANA_POSTGRES_PASSWORD: ${GRAFANA_POSTGRES_PASSWORD}
    volumes:
      - ./grafana/datasources.yaml:/etc/grafana/provisioning/datasources/aibridge.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/aibridge.yaml:ro
      - ../helm/aibridge/files/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    depends_on:
      grafana-role: { condition: service_completed_successfully }

volumes:
  postgres:
  redis:
  prometheus:
  grafana:
