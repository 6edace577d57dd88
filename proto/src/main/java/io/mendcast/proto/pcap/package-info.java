/** Reads the UDP datagrams of pcap and pcapng files. */
@NullMarked
package io.mendcast.proto.pcap;

import org.jspecify.annotations.NullMarked;
