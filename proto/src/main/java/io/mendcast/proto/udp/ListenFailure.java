package io.mendcast.proto.udp;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;

/** A socket that could not be bound, with the cause and the cure in one line. */
public final class ListenFailure extends IOException {
  private static final long serialVersionUID = 1;

  public ListenFailure(String protocol, InetSocketAddress address, Throwable cause) {
    super(
        "cannot listen on "
            + protocol
            + " "
            + NetUtil.toSocketAddressString(address)
            + ": "
            + cause.getMessage()
            + "; "
            + cure(String.valueOf(cause.getMessage())),
        cause);
  }

  private static String cure(String cause) {
    if (cause.contains("in use")) {
      return "end the program that has the port, or choose another";
    }
    if (cause.contains("denied")) {
      return "choose a port from 1024 up";
    }
    return "give an address of this machine, or 0.0.0.0 for all of them";
  }
}
