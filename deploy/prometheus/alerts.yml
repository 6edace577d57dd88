groups:
  - name: mendcast
    rules:
      - alert: MendcastDown
        expr: up{job="mendcast"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      - alert: MendcastNothingArrives
        expr: |
          rate(mendcast_receiver_packets_total[30s]) == 0
            and on (stream) rate(mendcast_sender_frames_total[30s]) > 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.stream }} is being sent, but no video arrives"

      # The estimate needs no reference. The filter keeps a moment of NaN from blanking the whole mean.
      - alert: MendcastPoorPicture
        expr: avg_over_time((mendcast_receiver_estimated_psnr_decibels > 0)[30s:2s]) < 28
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.stream }} is shown at about {{ $value | printf "%.1f" }} dB'

      - alert: MendcastFreezing
        expr: rate(mendcast_receiver_frames_frozen_total[30s]) / rate(mendcast_receiver_frames_total[30s]) > 0.05
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the frames of {{ $labels.stream }} are frozen"

      - alert: MendcastReceiverBehind
        expr: rate(mendcast_receiver_frames_late_total[30s]) / rate(mendcast_receiver_frames_total[30s]) > 0.05
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the frames of {{ $labels.stream }} are shown late"

      - alert: MendcastSenderBehind
        expr: rate(mendcast_sender_frames_dropped_total[30s]) / rate(mendcast_sender_frames_total[30s]) > 0.05
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The sender of {{ $labels.stream }} drops {{ $value | humanizePercentage }} of its frames"

      - alert: MendcastHeavyLoss
        expr: avg_over_time(mendcast_sender_reported_loss_ratio[1m]) > 0.2
        for: 1m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.stream }} loses {{ $value | humanizePercentage }} of its packets"

      - alert: MendcastCongested
        expr: avg_over_time(mendcast_sender_plan{reason="congested"}[1m]) > 0.5
        for: 1m
        labels: {severity: info}
        annotations:
          summary: "The link of {{ $labels.stream }} is too narrow for its bit rate"
