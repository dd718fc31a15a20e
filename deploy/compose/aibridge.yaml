# Any key of docs/settings.md, for gateways and recorders alike. Secrets go in gateway.env.
access_url: http://127.0.0.1:8080
# Docker's own networks, on which only the balancer calls the gateways.
trusted_proxies: [172.16.0.0/12, 192.168.0.0/16]
