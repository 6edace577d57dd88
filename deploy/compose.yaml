# Sender, proxy and receiver, watched by Prometheus and Grafana. See docs/reference/deploy.md.
# Inside its container each program listens on every address; the host publishes on loopback only.

x-confined: &confined
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-mendcast: &mendcast
  <<: *confined
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  read_only: true
  tmpfs: [/tmp]
  environment:
    MENDCAST_TOKEN: ${MENDCAST_TOKEN:?set it to a secret of your own, which guards the HTTP endpoints}

services:
  receiver:
    <<: *mendcast
    command: receive --listen 0.0.0.0:5006 --reference test-scene --http 0.0.0.0:9400
    ports: ["127.0.0.1:9402:9400"]

  proxy:
    <<: *mendcast
    command: proxy --listen 0.0.0.0:5004 --to receiver:5006 --loss 10% --burst 2 --delay 40ms --http 0.0.0.0:9400
    ports: ["127.0.0.1:9401:9400"]
    depends_on: [receiver]

  sender:
    <<: *mendcast
    command: send test-scene --to proxy:5004 --bitrate 600k --http 0.0.0.0:9400
    ports: ["127.0.0.1:9400:9400"]
    depends_on: [proxy]

  prometheus:
    <<: *confined
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - samples:/prometheus

  grafana:
    <<: *confined
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
    environment:
      # Anyone who reaches the port may look. There is no account, and so no default password.
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/mendcast.json
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro

volumes:
  samples:
