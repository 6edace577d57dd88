/** Encrypts and authenticates whole datagrams under a passphrase. */
@NullMarked
package io.mendcast.link.crypto;

import org.jspecify.annotations.NullMarked;
