# promtool test rules alerts.test.yml
# In each test the stream "bad" must raise the alert, and the others must not.
rule_files: [alerts.yml]
evaluation_interval: 10s

tests:
  - name: a program that stays away, but not one that misses a scrape
    interval: 10s
    input_series:
      - {series: 'up{job="mendcast",instance="proxy:9400",stream="bad"}', values: 1 0x6}
      - {series: 'up{job="mendcast",instance="sender:9400",stream="good"}', values: 1x5 0}
    alert_rule_test:
      - {alertname: MendcastDown, eval_time: 30s, exp_alerts: []}
      - alertname: MendcastDown
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: critical, job: mendcast, instance: "proxy:9400", stream: bad}
            exp_annotations: {summary: "proxy:9400 does not answer"}

  - name: a dead link, but not an idle sender
    interval: 10s
    input_series:
      - {series: 'mendcast_sender_frames_total{instance="s",stream="bad"}', values: 0+300x18}
      - {series: 'mendcast_receiver_packets_total{instance="r",stream="bad"}', values: 0+900x6 5400x11}
      - {series: 'mendcast_sender_frames_total{instance="s",stream="good"}', values: 0+300x18}
      - {series: 'mendcast_receiver_packets_total{instance="r",stream="good"}', values: 0+900x18}
      - {series: 'mendcast_sender_frames_total{instance="s",stream="idle"}', values: 300x18}
      - {series: 'mendcast_receiver_packets_total{instance="r",stream="idle"}', values: 900x18}
    alert_rule_test:
      - {alertname: MendcastNothingArrives, eval_time: 1m, exp_alerts: []}
      - alertname: MendcastNothingArrives
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: r, stream: bad}
            exp_annotations: {summary: "bad is being sent, but no video arrives"}

  - name: a poor picture, even with gaps in the estimate, but not a dip or no estimate
    interval: 10s
    input_series:
      - {series: 'mendcast_receiver_estimated_psnr_decibels{stream="bad"}', values: 24x9 NaN 24 24}
      - {series: 'mendcast_receiver_estimated_psnr_decibels{stream="dip"}', values: 36x9 15 15 15}
      - {series: 'mendcast_receiver_estimated_psnr_decibels{stream="unknown"}', values: NaN NaN NaN}
    alert_rule_test:
      - alertname: MendcastPoorPicture
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning, stream: bad}
            exp_annotations: {summary: bad is shown at about 24.0 dB}

  - name: frozen, late and dropped frames above one in twenty
    interval: 10s
    input_series:
      - {series: 'mendcast_receiver_frames_total{stream="bad"}', values: 0+300x12}
      - {series: 'mendcast_receiver_frames_frozen_total{stream="bad"}', values: 0+30x12}
      - {series: 'mendcast_receiver_frames_late_total{stream="bad"}', values: 0+60x12}
      - {series: 'mendcast_sender_frames_total{stream="bad"}', values: 0+300x12}
      - {series: 'mendcast_sender_frames_dropped_total{stream="bad"}', values: 0+90x12}
      - {series: 'mendcast_receiver_frames_total{stream="good"}', values: 0+300x12}
      - {series: 'mendcast_receiver_frames_frozen_total{stream="good"}', values: 0+12x12}
      - {series: 'mendcast_receiver_frames_late_total{stream="good"}', values: 0+12x12}
      - {series: 'mendcast_sender_frames_total{stream="good"}', values: 0+300x12}
      - {series: 'mendcast_sender_frames_dropped_total{stream="good"}', values: 0+12x12}
    alert_rule_test:
      - alertname: MendcastFreezing
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning, stream: bad}
            exp_annotations: {summary: 10% of the frames of bad are frozen}
      - alertname: MendcastReceiverBehind
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning, stream: bad}
            exp_annotations: {summary: 20% of the frames of bad are shown late}
      - alertname: MendcastSenderBehind
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning, stream: bad}
            exp_annotations: {summary: The sender of bad drops 30% of its frames}

  - name: a lossy or narrow link, but not one burst or one moment of congestion
    interval: 10s
    input_series:
      - {series: 'mendcast_sender_reported_loss_ratio{stream="bad"}', values: 0.25x12}
      - {series: 'mendcast_sender_reported_loss_ratio{stream="good"}', values: 0.1x5 0.6 0.1x5}
      - {series: 'mendcast_sender_plan{reason="congested",stream="bad"}', values: 1x12}
      - {series: 'mendcast_sender_plan{reason="congested",stream="good"}', values: 0x5 1 0x5}
      - {series: 'mendcast_sender_plan{reason="measured",stream="good"}', values: 1x5 0 1x5}
    alert_rule_test:
      - alertname: MendcastHeavyLoss
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: info, stream: bad}
            exp_annotations: {summary: bad loses 25% of its packets}
      - alertname: MendcastCongested
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: info, reason: congested, stream: bad}
            exp_annotations: {summary: The link of bad is too narrow for its bit rate}
