/** Fetches a stream from an RTSP server. */
@NullMarked
package io.mendcast.client.rtsp;

import org.jspecify.annotations.NullMarked;
