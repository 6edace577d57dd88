package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.mendcast.junit.Lossy;
import io.mendcast.junit.LossyLink;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class LossyLinkTest {
  @Test
  @Lossy(loss = 0.3, delayMillis = 20)
  void repeatingGetsAMessageThrough(LossyLink link) throws IOException {
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        DatagramSocket client = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      InetSocketAddress address = link.to(server.getLocalPort());
      for (int i = 0; i < 20; i++) {
        client.send(new DatagramPacket(new byte[] {42}, 1, address));
      }

      DatagramPacket packet = new DatagramPacket(new byte[1], 1);
      server.setSoTimeout(5000);
      server.receive(packet);
      assertEquals(42, packet.getData()[0]);
      assertTrue(link.forward().lost() < 20);
    }
  }
}
