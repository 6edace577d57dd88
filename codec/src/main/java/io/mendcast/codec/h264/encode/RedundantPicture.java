package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.model.Macroblocks;
import java.util.List;

/**
 * A second, coarser coding of a picture. A scheme may change the model and write a slice again. It
 * is valid until the next redundant picture is coded.
 */
public record RedundantPicture(Macroblocks mbs, List<CodedSlice> slices, int qp) {}
