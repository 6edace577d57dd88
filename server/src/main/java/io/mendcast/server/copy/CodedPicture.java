package io.mendcast.server.copy;

import java.util.List;

/** The NAL units of one H.264 picture, and its time on screen in RTP ticks from any origin. */
public record CodedPicture(List<byte[]> units, long ticks) {}
