/**
 * Carries a steady stream of datagrams through the proxy by Mendcast, SRT and RIST, and counts what
 * is missing.
 */
@NullMarked
package io.mendcast.lab.carry;

import org.jspecify.annotations.NullMarked;
