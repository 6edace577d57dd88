/** What is left of each scheme's protection behind a relay that copies only the bitstream. */
@NullMarked
package io.mendcast.lab.relay;

import org.jspecify.annotations.NullMarked;
