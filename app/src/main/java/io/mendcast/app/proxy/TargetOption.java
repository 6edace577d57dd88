package io.mendcast.app.proxy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import picocli.CommandLine.Option;

/** The flag that says where packets go. */
public final class TargetOption {
  @Option(
      names = "--to",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "Where the packets go; to this machine unless a host is given.")
  private InetSocketAddress address;

  InetSocketAddress address() {
    return checked(address);
  }

  public static InetSocketAddress checked(InetSocketAddress address) {
    if (address.getPort() == 0) {
      throw new IllegalArgumentException("--to needs a port from 1 to 65535");
    }
    return address.getAddress().isAnyLocalAddress()
        ? new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort())
        : address;
  }
}
