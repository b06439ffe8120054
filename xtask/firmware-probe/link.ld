/* The harness has a section of its own, so `.text` and `.rodata` hold only what the sort needs. */
ENTRY(reset)

SECTIONS {
    .harness 0 : { KEEP(*(.harness)) }
    .text : { *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}
