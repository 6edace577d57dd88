package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.model.Slice;

/** A slice and the NAL unit that holds it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CodedSlice(Slice slice, byte[] unit) {}
