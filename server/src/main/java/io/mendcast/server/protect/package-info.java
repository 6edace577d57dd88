/**
 * Protects packets against the link, and divides the wire rate between video and that protection.
 */
@NullMarked
package io.mendcast.server.protect;

import org.jspecify.annotations.NullMarked;
