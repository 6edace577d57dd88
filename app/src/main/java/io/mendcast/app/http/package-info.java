/** The HTTP and WebSocket server, and the checks that every request passes. */
@NullMarked
package io.mendcast.app.http;

import org.jspecify.annotations.NullMarked;
