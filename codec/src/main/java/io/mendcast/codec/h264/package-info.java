/** H.264 Baseline: NAL units and the byte stream. Clause numbers are those of ITU-T H.264. */
@NullMarked
package io.mendcast.codec.h264;

import org.jspecify.annotations.NullMarked;
