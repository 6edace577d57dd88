package io.mendcast.app;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Streams;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.rtsp.Transport;
import io.mendcast.proto.udp.Datagram;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An RTSP camera on loopback that plays ten pictures in each session and then hangs up. */
final class MockCamera implements AutoCloseable {
  static final int PICTURES = 10;

  /** A request's first line and its headers. */
  record Request(String method, String uri, Map<String, String> headers) {
    String header(String name) {
      return headers.getOrDefault(name, "");
    }
  }

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final List<Datagram> datagrams = new CopyOnWriteArrayList<>();

  /** A status line and headers, separated by bars, in place of the usual answer; or null. */
  volatile Function<Request, String> special = request -> null;

  volatile String sessionControl = "*";
  volatile boolean udpArrives = true;
  volatile boolean hangsUp = true;

  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final PortPair ports = PortPair.bind(server.getInetAddress(), datagrams::add);
  private final Streams.Coded video =
      Streams.encode(Streams.scene(64, 48, PICTURES), EncoderSettings.DEFAULT);

  MockCamera() throws IOException {
    Thread thread =
        new Thread(
            () -> {
              while (!server.isClosed()) {
                try (Socket socket = server.accept()) {
                  talk(socket);
                } catch (IOException over) {
                  // The next viewer is served all the same.
                }
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  String url(String login) {
    return "rtsp://" + login + "127.0.0.1:" + server.getLocalPort() + "/cam";
  }

  String picturesSha1() {
    return Streams.sha1(video.reconstruction());
  }

  private void talk(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int clientPort = 0;
    while (true) {
      Request request = read(in);
      requests.add(request);
      String answer = special.apply(request);
      String body = "";
      if (answer == null) {
        answer = "200 OK|Session: 7;timeout=1|Public: DESCRIBE, GET_PARAMETER";
        if (request.method.equals("DESCRIBE")) {
          body = sdp();
          answer += "|Content-Length: " + body.length();
        } else if (request.method.equals("SETUP")) {
          clientPort =
              Transport.parse(request.header("transport"))
                  .filter(way -> !way.interleaved())
                  .map(Transport::rtp)
                  .orElse(0);
          answer +=
              "|Transport: "
                  + request.header("transport")
                  + (clientPort == 0
                      ? ""
                      : ";server_port=" + ports.rtpPort() + "-" + (ports.rtpPort() + 1));
        }
      }
      socket
          .getOutputStream()
          .write(
              (("RTSP/1.0 " + answer + "|CSeq: " + request.header("cseq") + "||")
                          .replace("|", "\r\n")
                      + body)
                  .getBytes(StandardCharsets.UTF_8));
      if (request.method.equals("PLAY")
          && answer.startsWith("200")
          && (clientPort == 0 || udpArrives)) {
        play(socket, clientPort);
        if (hangsUp) {
          socket.shutdownOutput();
          in.readAllBytes();
          return;
        }
      }
    }
  }

  private String sdp() {
    Map<String, String> parameters = PayloadFormat.H264.sdpParameters(video.headers(), 64, 48);
    return ("v=0|a=control:"
            + sessionControl
            + "|m=video 0 RTP/AVP 26|a=control:jpeg|m=video 0 RTP/AVP 96|a=rtpmap:96 H264/90000|a=fmtp:96 sprop-parameter-sets="
            + parameters.get("sprop-parameter-sets")
            + "|a=control:track|")
        .replace("|", "\r\n");
  }

  private static Request read(DataInputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf("\r\n\r\n") < 0) {
      char next = (char) in.readUnsignedByte();
      if (next == '$' && text.isEmpty()) {
        in.readByte();
        in.skipNBytes(in.readChar());
      } else {
        text.append(next);
      }
    }
    List<String> lines = text.toString().strip().lines().toList();
    String[] first = lines.get(0).split(" ");
    return new Request(
        first[0],
        first[1],
        lines.stream()
            .skip(1)
            .map(line -> line.split(": ", 2))
            .collect(Collectors.toMap(pair -> pair[0].toLowerCase(Locale.ROOT), pair -> pair[1])));
  }

  private void play(Socket socket, int clientPort) throws IOException {
    int sequence = 0;
    for (int picture = 0; picture < PICTURES; picture++) {
      List<byte[]> units = video.pictures().get(picture);
      for (byte[] unit : units) {
        byte[] packet =
            new RtpPacket(
                    96, unit == units.get(units.size() - 1), sequence++, 3000 * picture, 5, unit)
                .toBytes();
        if (clientPort > 0) {
          ports.rtp().send(packet, new InetSocketAddress(server.getInetAddress(), clientPort));
        } else {
          socket
              .getOutputStream()
              .write(
                  ByteBuffer.allocate(4 + packet.length)
                      .put((byte) '$')
                      .put((byte) 0)
                      .putChar((char) packet.length)
                      .put(packet)
                      .array());
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    ports.close();
  }
}
