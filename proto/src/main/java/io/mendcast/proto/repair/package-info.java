/** Codes that repair lost symbols and flipped bits. */
@NullMarked
package io.mendcast.proto.repair;

import org.jspecify.annotations.NullMarked;
