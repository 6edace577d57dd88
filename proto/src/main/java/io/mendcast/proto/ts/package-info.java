/** Takes H.264 out of an MPEG-2 transport stream (ITU-T H.222.0). */
@NullMarked
package io.mendcast.proto.ts;

import org.jspecify.annotations.NullMarked;
