apiVersion: 1
providers:
  - name: mendcast
    type: file
    options:
      path: /etc/grafana/dashboards
