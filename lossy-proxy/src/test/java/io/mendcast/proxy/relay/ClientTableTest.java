package io.mendcast.proxy.relay;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClientTableTest {
  private final List<Integer> opened = new ArrayList<>();
  private final List<Integer> closed = new ArrayList<>();
  private final ClientTable<Integer> table = new ClientTable<>(this::open, closed::add);

  private Integer open(InetSocketAddress client) {
    opened.add(client.getPort());
    return client.getPort();
  }

  private void touch(int port, long nowNanos) {
    table.touch(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), nowNanos);
  }

  @Test
  void onlyIdleClientsExpire() {
    touch(1, 0);
    touch(2, 1);
    touch(1, 2);
    table.expire(ClientTable.IDLE_NANOS + 1);
    assertThat(opened).containsExactly(1, 2);
    assertThat(closed).containsExactly(2);
  }

  @Test
  void newClientDisplacesTheLongestIdle() {
    IntStream.rangeClosed(1, ClientTable.MOST_CLIENTS).forEach(port -> touch(port, 0));
    touch(1, 1);
    assertThat(closed).isEmpty();
    touch(9999, 2);
    assertThat(closed).containsExactly(2);
    assertThat(table.size()).isEqualTo(ClientTable.MOST_CLIENTS);
  }
}
