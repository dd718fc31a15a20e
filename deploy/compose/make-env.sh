#!/bin/sh
# Writes the two files of secrets that compose.yaml reads. One that exists is left alone: the volumes depend on it.
set -eu
cd "$(dirname "$0")"
umask 077

random() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }

[ -e .env ] || cat >.env <<END
COMPOSE_PROJECT_NAME=aibridge
# Where the load balancer listens. Put TLS in front of it before you open it to a network.
GATEWAY_BIND=127.0.0.1:8080
POSTGRES_PASSWORD=$(random)
REDIS_PASSWORD=$(random)
GRAFANA_ADMIN_PASSWORD=$(random)
GRAFANA_POSTGRES_PASSWORD=$(random)
END

[ -e gateway.env ] || cat >gateway.env <<END
AIBRIDGE_ADMIN_KEY=$(random)
AIBRIDGE_ENCRYPTION_KEY=$(random)
AIBRIDGE_ANTHROPIC_KEY=
AIBRIDGE_OPENAI_KEY=
END

echo "Add a provider key to gateway.env, which has the admin key. Grafana's password for admin is in .env."
