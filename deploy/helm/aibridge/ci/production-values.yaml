# Your own stores and Secrets, TLS, autoscaling through KEDA, and the Prometheus Operator.
image:
  repository: registry.example.com/aibridge

existingSecret: aibridge-keys

postgres: { enabled: false }
externalPostgres: { existingSecret: aibridge-postgres, existingSecretKey: uri }
redis: { enabled: false }
externalRedis: { existingSecret: aibridge-redis }

config:
  max_concurrency: 4000
  user_max_concurrency: 32
  token_limit: 2000000
  retention: 90d
  # The pods of the ingress controller.
  trusted_proxies: [10.0.0.0/8]

gateway:
  resources:
    requests: { cpu: 1, memory: 1Gi }
  autoscaling:
    enabled: true
    minReplicas: 3
    targetInflightRequests: 300

recorder:
  autoscaling:
    enabled: true
    minReplicas: 2

keda:
  enabled: true
  prometheusUrl: http://prometheus-operated.monitoring:9090

ingress:
  enabled: true
  className: nginx
  host: ai.example.com
  tlsSecretName: aibridge-tls

networkPolicy:
  enabled: true
  trafficFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: ingress-nginx }
  metricsFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }

serviceMonitor:
  enabled: true
  labels: { release: kube-prometheus-stack }
prometheusRule:
  enabled: true
  labels: { release: kube-prometheus-stack }
  runbookUrl: https://git.example.com/aibridge/blob/main/docs/monitoring.md
grafanaDashboards:
  enabled: true
