/** Feeds the decoder, with late packets too. */
@NullMarked
package io.mendcast.client.decode;

import org.jspecify.annotations.NullMarked;
