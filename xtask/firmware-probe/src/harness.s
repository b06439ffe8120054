@ Times each call of `sort` on QEMU's board mps2-an386. This is assembly so that it uses no stack,
@ and shares no code with the sort.
@
@ xtask/src/firmware/emulator.rs fills the memory before the start, and reads it afterwards:
@
@   the stack     16 KiB
@   one word      receives the ticks of 100 instructions
@   each array    its length, a word that receives the ticks of its sort, and its elements
@   one word      0, in place of another length

.equ MEMORY, 0x20000000
.equ STACK_TOP, MEMORY + 16 * 1024

.equ TIMER, 0x40000000
.equ TIMER_CONTROL, 0
.equ TIMER_VALUE, 4             @ It counts down.

@ Semihosting: `bkpt 0xab` asks the emulator for the service in r0, with the argument in r1.
.equ OPEN, 0x01
.equ WRITE, 0x05
.equ EXIT, 0x18
.equ WRITE_BINARY, 5
.equ SUCCESS, 0x20026

.section .harness, "ax"
.word STACK_TOP, reset, fail, fail

.global reset
.thumb_func
reset:
    ldr r4, =STACK_TOP          @ r4 walks through the memory.
    ldr r5, =TIMER
    ldr r0, =0xffffffff
    str r0, [r5, #TIMER_VALUE]
    movs r0, #1
    str r0, [r5, #TIMER_CONTROL]

    ldr r6, [r5, #TIMER_VALUE]
    .rept 99
    nop
    .endr
    ldr r0, [r5, #TIMER_VALUE]
    subs r0, r6, r0
    stm r4!, {{r0}}

next_array:
    ldm r4!, {{r7}}
    cmp r7, #0
    beq save_memory
    adds r0, r4, #4
    movs r1, r7
    ldr r6, [r5, #TIMER_VALUE]
    bl {sort}
    ldr r0, [r5, #TIMER_VALUE]
    subs r0, r6, r0
    stm r4!, {{r0}}
    ldr r0, ={element_size}
    muls r0, r7, r0
    adds r4, r4, r0
    b next_array

save_memory:
    movs r0, #OPEN
    adr r1, open_arguments
    bkpt 0xab
    ldr r1, =MEMORY
    subs r2, r4, r1
    movs r3, r4
    stm r3!, {{r0, r1, r2}}     @ The file, the start and the size.
    movs r0, #WRITE
    movs r1, r4
    bkpt 0xab
    ldr r1, =SUCCESS
    b exit

.global fail
.thumb_func
fail:
    movs r1, #0
exit:
    movs r0, #EXIT
    bkpt 0xab

.balign 4
open_arguments:
    .word file_name, WRITE_BINARY, 9
file_name:
    .asciz "after.bin"
.balign 4
.ltorg
