# A train ride: the signal fades, a tunnel cuts it, and it comes back in fits.
version: 1
repeat: forever
steps:
  - for: 3s
    loss: 1%
    burst: 2
    delay: 30ms
    rate: 2M
  - ramp: 3s
    loss: 20%
    rate: 800k
  - outage: 1s
  - repeat: 2
    steps:
      - {for: 1s, loss: 5%}
      - {outage: 300ms, direction: backward}
