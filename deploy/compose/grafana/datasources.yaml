apiVersion: 1
datasources:
  - name: Prometheus
    uid: aibridge-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    jsonData: { timeInterval: 15s }
  - name: aibridge records
    uid: aibridge-postgres
    type: grafana-postgresql-datasource
    access: proxy
    url: postgres:5432
    user: aibridge_grafana
    jsonData: { database: aibridge, sslmode: disable, postgresVersion: 1500, maxOpenConns: 5, maxIdleConns: 2 }
    secureJsonData:
      password: $GRAFANA_POSTGRES_PASSWORD
