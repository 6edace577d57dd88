package io.mendcast.proxy;

/**
 * What a proxy has done so far.
 *
 * @param clients how many it holds now
 * @param sendFailures datagrams that crossed the channel but that the system refused to send
 */
public record ProxyStats(
    ChannelStats forward, ChannelStats backward, int clients, long sendFailures) {
  public ChannelStats of(Direction direction) {
    return direction == Direction.FORWARD ? forward : backward;
  }
}
