/** The H.263 reconstruction that encoder and decoder share. */
@NullMarked
package io.mendcast.codec.h263.recon;

import org.jspecify.annotations.NullMarked;
