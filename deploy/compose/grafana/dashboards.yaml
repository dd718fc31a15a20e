apiVersion: 1
providers:
  - name: aibridge
    folder: aibridge
    type: file
    options: { path: /etc/grafana/dashboards }
