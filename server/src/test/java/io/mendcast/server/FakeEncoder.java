package io.mendcast.server;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes slices of set sizes. Like a redundant-slice scheme, it holds back part of odd pictures. */
final class FakeEncoder implements VideoEncoder {
  static final int GOP = 40;

  long accountedBytes;
  Runnable work = () -> {};

  private final int[] sliceBytes;
  private long next;
  private boolean holding;

  FakeEncoder(int... sliceBytes) {
    this.sliceBytes = sliceBytes;
  }

  @Override
  public List<byte[]> headers() {
    return List.of(new byte[] {0x67, 66, 0, 30}, new byte[] {0x68, 1}, new byte[] {6, 2});
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    work.run();
    List<CodedPart> parts = new ArrayList<>(flush());
    holding = next % 2 == 1;
    parts.add(part(next, next % GOP == 0, !holding, sliceBytes));
    next++;
    return parts;
  }

  @Override
  public List<CodedPart> flush() {
    return holding ? List.of(part(next - 1, false, true, 50)) : List.of();
  }

  private CodedPart part(long index, boolean key, boolean ends, int... sizes) {
    List<byte[]> units = new ArrayList<>();
    for (int size : sizes) {
      units.add(Arrays.copyOf(new byte[] {(byte) (key ? 0x65 : 0x41), (byte) index}, size));
      accountedBytes += size;
    }
    return new CodedPart(index, key, ends, units, 26, 3);
  }

  @Override
  public void chargeOverhead(int bytes) {
    accountedBytes += bytes;
  }

  @Override
  public void setBitrate(long bitsPerSecond) {}

  @Override
  public void requestKeyPicture() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copyReconstruction(Picture into) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
