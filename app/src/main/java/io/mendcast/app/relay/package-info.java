/**
 * Where a receiver hands its stream on: to UDP ports, to RTSP viewers, to a media server and to a
 * file.
 */
@NullMarked
package io.mendcast.app.relay;

import org.jspecify.annotations.NullMarked;
