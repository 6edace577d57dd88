package io.mendcast.proto.pcap;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The link-layer frames of a pcap or pcapng file, which may be compressed with gzip. */
final class CaptureFile implements Closeable {
  /** A frame, with its LINKTYPE number. */
  record Frame(int linkType, long nanos, ByteBuffer bytes) {}

  /** A pcapng interface, or a pcap file's only one. */
  private record Interface(int linkType, double nanosPerTick, long offsetSeconds) {
    long nanos(long ticks) {
      return offsetSeconds * 1_000_000_000
          + (nanosPerTick == Math.rint(nanosPerTick)
              ? ticks * (long) nanosPerTick
              : (long) (ticks * nanosPerTick));
    }
  }

  private static final int MICROSECOND_MAGIC = 0xA1B2C3D4;
  private static final int NANOSECOND_MAGIC = 0xA1B23C4D;
  private static final int SECTION_HEADER = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
  private static final int INTERFACE_DESCRIPTION = 1;
  private static final int OLD_PACKET = 2;
  private static final int ENHANCED_PACKET = 6;
  private static final int TIME_RESOLUTION = 9;
  private static final int TIME_OFFSET = 14;
  private static final int MAX_BLOCK_BYTES = 16 << 20;
  private static final int MAX_INTERFACES = 4096;

  private final InputStream in;
  private final boolean nextGeneration;
  private final List<Interface> interfaces = new ArrayList<>();
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private boolean cutOff;

  CaptureFile(InputStream file) throws IOException {
    in = unzipped(new BufferedInputStream(file, 1 << 16));
    in.mark(Integer.BYTES);
    byte[] head = in.readNBytes(Integer.BYTES);
    in.reset();
    int magic = head.length < Integer.BYTES ? 0 : ByteBuffer.wrap(head).getInt();
    nextGeneration = magic == SECTION_HEADER;
    if (!nextGeneration) {
      readPcapHeader(magic);
    }
  }

  private static InputStream unzipped(BufferedInputStream file) throws IOException {
    file.mark(2);
    boolean zipped = (file.read() | file.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    file.reset();
    return zipped ? new BufferedInputStream(new GZIPInputStream(file), 1 << 16) : file;
  }

  private void readPcapHeader(int magic) throws IOException {
    boolean bigEndian = magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC;
    int own = bigEndian ? magic : Integer.reverseBytes(magic);
    if (own != MICROSECOND_MAGIC && own != NANOSECOND_MAGIC) {
      throw new IOException("it is neither pcap nor pcapng");
    }
    order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    try {
      interfaces.add(
          new Interface(take(24).getInt(20) & 0xFFFF, own == MICROSECOND_MAGIC ? 1000 : 1, 0));
    } catch (EOFException e) {
      throw new IOException("it ends within its header", e);
    }
  }

  /** Whether the file has ended within a record, or a record has made no sense. */
  boolean isCutOff() {
    return cutOff;
  }

  /** Null at the end. */
  @Nullable Frame next() throws IOException {
    try {
      while (!cutOff && hasMore()) {
        Frame frame = nextGeneration ? readBlock() : readRecord();
        if (frame != null) {
          return frame;
        }
      }
    } catch (EOFException | ZipException | BufferUnderflowException broken) {
      cutOff = true;
    }
    return null;
  }

  private boolean hasMore() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  private Frame readRecord() throws IOException {
    ByteBuffer header = take(16);
    Interface only = interfaces.get(0);
    long nanos =
        Integer.toUnsignedLong(header.getInt()) * 1_000_000_000
            + only.nanos(Integer.toUnsignedLong(header.getInt()));
    return new Frame(only.linkType, nanos, take(header.getInt()).order(ByteOrder.BIG_ENDIAN));
  }

  /** Null for a block that holds no packet with a time. */
  private @Nullable Frame readBlock() throws IOException {
    ByteBuffer header = take(8);
    int read = 8;
    if (header.getInt(0) == SECTION_HEADER) {
      order =
          take(4).order(ByteOrder.BIG_ENDIAN).getInt() == BYTE_ORDER_MAGIC
              ? ByteOrder.BIG_ENDIAN
              : ByteOrder.LITTLE_ENDIAN;
      interfaces.clear();
      read += 4;
    }
    int type = header.order(order).getInt();
    ByteBuffer body = take(header.getInt() - read - 4);
    take(4);
    if (type == INTERFACE_DESCRIPTION && interfaces.size() < MAX_INTERFACES) {
      interfaces.add(readInterface(body));
    }
    return type == ENHANCED_PACKET || type == OLD_PACKET ? readPacket(body, type) : null;
  }

  private @Nullable Frame readPacket(ByteBuffer body, int type) {
    int id = body.getInt();
    id = type == OLD_PACKET ? body.getChar(0) : id;
    long ticks = (long) body.getInt() << 32 | Integer.toUnsignedLong(body.getInt());
    int length = body.getInt();
    body.getInt();
    if (id < 0 || id >= interfaces.size() || length < 0 || length > body.remaining()) {
      return null;
    }
    return new Frame(
        interfaces.get(id).linkType,
        interfaces.get(id).nanos(ticks),
        body.slice(body.position(), length));
  }

  private static Interface readInterface(ByteBuffer body) {
    int linkType = body.getChar();
    body.getShort();
    body.getInt();
    double nanosPerTick = 1000;
    long offsetSeconds = 0;
    while (body.remaining() >= 8) {
      int code = body.getChar();
      int length = Math.min(body.getChar(), body.remaining());
      int first = body.get(body.position());
      nanosPerTick =
          code != TIME_RESOLUTION
              ? nanosPerTick
              : first < 0 ? 1e9 / Math.pow(2, first & 0x7F) : Math.pow(10, 9 - first);
      offsetSeconds =
          code == TIME_OFFSET && length == Long.BYTES
              ? body.getLong(body.position())
              : offsetSeconds;
      body.position(Math.min(body.limit(), body.position() + (length + 3) / 4 * 4));
    }
    return new Interface(linkType, nanosPerTick, offsetSeconds);
  }

  private ByteBuffer take(int length) throws IOException {
    byte[] bytes = in.readNBytes(length < 0 || length > MAX_BLOCK_BYTES ? 0 : length);
    if (bytes.length != length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
