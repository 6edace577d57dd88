/** {@code auto} beside x264, ideal FEC and SRT, and beside itself with a part changed. */
@NullMarked
package io.mendcast.lab.peers;

import org.jspecify.annotations.NullMarked;
