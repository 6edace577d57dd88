/**
 * From the macroblock model to samples. Encoder and decoder share it, so they cannot drift apart.
 */
@NullMarked
package io.mendcast.codec.h264.recon;

import org.jspecify.annotations.NullMarked;
