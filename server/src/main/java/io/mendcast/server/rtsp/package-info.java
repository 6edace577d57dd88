/** Serves a live stream to many viewers by RTSP. */
@NullMarked
package io.mendcast.server.rtsp;

import org.jspecify.annotations.NullMarked;
