global:
  scrape_interval: 2s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

# The label "stream" ties a sender, a proxy and a receiver together in the dashboard and the alerts.
scrape_configs:
  - job_name: mendcast
    # The demo command names its own two streams.
    honor_labels: true
    static_configs:
      - targets: ["sender:9400", "proxy:9400", "receiver:9400"]
        labels:
          stream: main
