package io.mendcast.codec;

import java.util.List;

/**
 * Coded units of one picture: all of them, or a run that a later part completes.
 *
 * @param pictureIndex counts coded pictures from 0
 * @param key whether this part starts a picture at which decoding can begin
 * @param endsPicture false if more units of this picture will follow
 * @param units NAL units, without start codes
 * @param qp the mean quantizer of the part
 * @param embeddedBits recovery data hidden in the units
 */
public record CodedPart(
    long pictureIndex,
    boolean key,
    boolean endsPicture,
    List<byte[]> units,
    double qp,
    int embeddedBits) {
  public int sizeBytes() {
    return units.stream().mapToInt(unit -> unit.length).sum();
  }
}
