package io.mendcast.proto.rtsp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.rtsp.RtspDecoder;
import io.netty.handler.codec.rtsp.RtspEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Splits a connection into RTSP messages, which go on to Netty's codec, and interleaved packets
 * (10.12).
 */
public final class RtspFraming extends ByteToMessageDecoder {
  public static final int MAX_MESSAGE_BYTES = 1 << 16;

  private static final Pattern CONTENT_LENGTH =
      Pattern.compile("(?im)^content-length:\\s*(\\d{1,9})");

  private final Consumer<byte[]> packets;

  private RtspFraming(Consumer<byte[]> packets) {
    this.packets = packets;
  }

  /**
   * After it, a pipeline reads and writes whole messages. {@code packets} takes those of any
   * channel.
   */
  public static void addTo(ChannelPipeline pipeline, Consumer<byte[]> packets) {
    pipeline.addLast(
        new RtspFraming(packets),
        new RtspDecoder(),
        new HttpObjectAggregator(MAX_MESSAGE_BYTES),
        new RtspEncoder());
  }

  /** Writes a packet, past the codec. It leaves at the next flush. */
  public static void write(Channel connection, int channel, byte[] packet) {
    byte[] head = {'$', (byte) channel, (byte) (packet.length >> 8), (byte) packet.length};
    ChannelHandlerContext first = connection.pipeline().firstContext();
    if (first != null) {
      var unused = first.write(Unpooled.wrappedBuffer(head, packet));
    }
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    int start = in.readerIndex();
    if (in.getByte(start) != '$') {
      readMessage(in, out);
    } else if (in.readableBytes() >= 4
        && in.readableBytes() >= 4 + in.getUnsignedShort(start + 2)) {
      byte[] packet = new byte[in.getUnsignedShort(start + 2)];
      in.skipBytes(4).readBytes(packet);
      packets.accept(packet);
    }
  }

  private static void readMessage(ByteBuf in, List<Object> out) {
    String text =
        in.toString(
            in.readerIndex(),
            Math.min(in.readableBytes(), MAX_MESSAGE_BYTES),
            StandardCharsets.ISO_8859_1);
    int headLength = text.indexOf("\r\n\r\n");
    int length =
        headLength < 0
            ? text.length() + 1
            : headLength
                + 4
                + CONTENT_LENGTH
                    .matcher(text.substring(0, headLength))
                    .results()
                    .mapToInt(found -> Integer.parseInt(found.group(1)))
                    .findFirst()
                    .orElse(0);
    if (length > MAX_MESSAGE_BYTES) {
      in.skipBytes(in.readableBytes());
      throw new TooLongFrameException(
          "an RTSP message is longer than " + MAX_MESSAGE_BYTES + " bytes");
    }
    if (in.readableBytes() >= length) {
      out.add(in.readRetainedSlice(length));
    }
  }
}
