package io.mendcast.proxy.relay;

import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Something for each client, for a bounded number of them and only while they are active. */
public final class ClientTable<T> {
  static final int MOST_CLIENTS = 512;
  static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(2);

  private record Entry<T>(T value, long lastActiveNanos) {}

  private final Map<InetSocketAddress, Entry<T>> longestIdleFirst = new LinkedHashMap<>();
  private final Function<InetSocketAddress, T> open;
  private final Consumer<T> close;

  public ClientTable(Function<InetSocketAddress, T> open, Consumer<T> close) {
    this.open = open;
    this.close = close;
  }

  /** Marks the client active. In a full table a new one displaces the one that is longest idle. */
  public T touch(InetSocketAddress client, long nowNanos) {
    Entry<T> known = longestIdleFirst.remove(client);
    if (longestIdleFirst.size() == MOST_CLIENTS) {
      dropLongestIdle();
    }
    T value = known == null ? open.apply(client) : known.value();
    longestIdleFirst.put(client, new Entry<>(value, nowNanos));
    return value;
  }

  public void expire(long nowNanos) {
    while (size() > 0 && nowNanos - longestIdle().getValue().lastActiveNanos() >= IDLE_NANOS) {
      dropLongestIdle();
    }
  }

  public void forget(InetSocketAddress client) {
    Entry<T> entry = longestIdleFirst.remove(client);
    if (entry != null) {
      close.accept(entry.value());
    }
  }

  public int size() {
    return longestIdleFirst.size();
  }

  private void dropLongestIdle() {
    forget(longestIdle().getKey());
  }

  private Map.Entry<InetSocketAddress, Entry<T>> longestIdle() {
    return longestIdleFirst.entrySet().iterator().next();
  }
}
