/** A call in Chromium's WebRTC through the proxy, as a peer to compare with. */
@NullMarked
package io.mendcast.lab.webrtc;

import org.jspecify.annotations.NullMarked;
