/** Forward error correction across packets: a sliding-window random linear code (RLC). */
@NullMarked
package io.mendcast.link.fec;

import org.jspecify.annotations.NullMarked;
