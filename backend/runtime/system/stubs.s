# Arguments are in rdi, rsi, rdx, rcx, r8 and r9, and a closure follows its arguments. A lifted result is in rax, and
# the heap pointer in r15. Each frame starts with a word that describes its slots: see frames.rs.

.macro routine name
    .globl \name
    .type \name, @function
    .p2align 4
\name:
.endm

.macro end name
    .size \name, . - \name
.endm

# Opens a frame whose slots are all pointers.
.macro frame slots, flags=0
    push rbp
    mov rbp, rsp
    push (\slots) | (((1 << (\slots)) - 1) << 8) | (\flags)
.endm

# Applies a macro to the argument register with some index, and to two more operands.
.macro on_argument action, index, first=0, second=0
    .if (\index) == 0
        \action rdi, \first, \second
    .elseif (\index) == 1
        \action rsi, \first, \second
    .elseif (\index) == 2
        \action rdx, \first, \second
    .elseif (\index) == 3
        \action rcx, \first, \second
    .elseif (\index) == 4
        \action r8, \first, \second
    .else
        \action r9, \first, \second
    .endif
.endm

.macro load register, base, offset
    mov \register, [\base + \offset]
.endm

.macro store register, base, offset
    mov [\base + \offset], \register
.endm

.macro set_from register, source, unused
    mov \register, \source
.endm

.macro copy_to register, target, unused
    mov \target, \register
.endm

.macro save register, unused, also_unused
    push \register
.endm

.text

# (action, top of the stack), from C.
routine hfc_run
    .irp register, rbp, rbx, r12, r13, r14, r15
        push \register
    .endr
    mov rax, rsp
    mov rsp, rsi
    push rax
    push rax
    mov r15, [{HEAP_POINTER}]
    mov rsi, rdi
    xor edi, edi
    xor ebp, ebp
    call hfc_apply_1
    mov [{HEAP_POINTER}], r15
    pop rsp
    .irp register, r15, r14, r13, r12, rbx, rbp
        pop \register
    .endr
    ret
end hfc_run

# The primitive, which asks for a full collection.
routine hfc_collect
    mov esi, {WHOLE}
    jmp .Lcollect
end hfc_collect

routine hfc_heap_full
    mov esi, {AS_NEEDED}
.Lcollect:
    push rbp
    mov rbp, rsp
    mov [{HEAP_POINTER}], r15
    mov rdi, rbp
    call {collect}
    mov r15, [{HEAP_POINTER}]
    mov rsp, rax
    pop rbp
    ret
end hfc_heap_full

# (value): collects, and returns the value.
routine hfc_heap_full_returning
    frame 1
    push rdi
    call hfc_heap_full
    mov rax, [rbp - 16]
    leave
    ret
end hfc_heap_full_returning

# (value, thunk): overwrites the thunk, checks the heap and returns the value.
routine hfc_update
    mov qword ptr [rsi], {INDIRECTION}
    mov [rsi + 8], rdi
    cmp rsi, {YOUNG_END}
    jae .Lupdate_old
.Lreturn_checked:
    cmp r15, {NURSERY_END}
    ja hfc_heap_full_returning
    mov rax, rdi
    ret
.Lupdate_old:
    mov rax, [{REMEMBERED_TOP}]
    mov [rax], rsi
    add rax, 8
    mov [{REMEMBERED_TOP}], rax
    jmp .Lreturn_checked
end hfc_update

# (untagged pointer): gives its value. It checks the heap before it runs a thunk.
routine hfc_evaluate
    mov eax, [rdi + 4]
    test eax, eax
    jz .Lno_code
    cmp r15, {NURSERY_END}
    ja .Lcollect_first
    jmp rax
.Lno_code:
    cmp dword ptr [rdi], {INDIRECTION}
    jne .Lblack_hole
    mov rax, [rdi + 8]
    ret
.Lblack_hole:
    push rbp
    mov rbp, rsp
    mov rsi, rbp
    call {black_hole}
    pop rbp
    mov rdi, rax
    jmp hfc_raise
.Lcollect_first:
    push rbp
    mov rbp, rsp
    push 0
    push 0
    call hfc_heap_full_returning
    leave
    mov rdi, rax
    test al, 7
    jz hfc_evaluate
    ret
end hfc_evaluate

# Stands in for the return address at a stack watermark. It must keep every result register.
routine hfc_barrier
    mov r11, [{BARRIER_TOP}]
    sub r11, 16
    mov [{BARRIER_TOP}], r11
    jmp [r11 + 8]
end hfc_barrier

# (action, handler)
routine hfc_catch
    frame 1, {CATCHES}
    push rsi
    mov rsi, rdi
    xor edi, edi
    call hfc_apply_1
    leave
    ret
end hfc_catch

# The code of a thunk whose evaluation threw.
routine hfc_reraise
    mov rdi, [rdi + 8]
    jmp hfc_raise
end hfc_reraise

# (exception)
routine hfc_raise
    push rbp
    mov rbp, rsp
    mov rbx, rdi
    mov rsi, rbp
    call {unwind}
    mov rbp, rax
    mov rdi, rbx
    jmp hfc_handle
end hfc_raise

# (exception), with the frame of hfc_catch in rbp: runs its handler in its place.
routine hfc_handle
    xor esi, esi
    mov rdx, [rbp - 16]
    leave
    jmp hfc_apply_2
end hfc_handle

.macro evaluate_rax
    test al, 7
    jnz 2f
    mov rdi, rax
    call hfc_evaluate
2:
.endm

.macro enter_thunk
    frame 1, {UPDATES}
    push rdi
    mov qword ptr [rdi], {BLACK_HOLE}
.endm

.macro finishing
    mov byte ptr [rbp - 3], {FINISHES_BYTE}
.endm

.macro leave_thunk
    mov rdi, rax
    mov rsi, [rbp - 16]
    leave
    jmp hfc_update
.endm

# The code of a thunk that has the value of another.
routine hfc_alias
    enter_thunk
    finishing
    mov rax, [rdi + 8]
    evaluate_rax
    leave_thunk
end hfc_alias

# The code of the thunks that select a field.
.irp field, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .balign {SELECTOR_SIZE}
routine hfc_select_\field
    enter_thunk
    mov rax, [rdi + 8]
    evaluate_rax
    and rax, -8
    mov rax, [rax + 8 + 8 * \field]
    finishing
    evaluate_rax
    leave_thunk
end hfc_select_\field
.endr

# Applies a function of arity `taken`, or a thunk if that is 0, to `count` arguments, of which it takes too few.
.macro apply_in_steps count, taken
    frame \count-\taken
    .irp index, 0, 1, 2, 3, 4
        .if \index >= \taken && \index < \count
            on_argument save, \index
        .endif
    .endr
    .if (\count - \taken) % 2 == 0
        push rax
    .endif
    on_argument set_from, \taken, r10
    .if \taken == 0
        call hfc_evaluate
    .else
        mov eax, [r10 + 4 - \taken]
        call rax
    .endif
    .irp index, 0, 1, 2, 3, 4, 5
        .if \index < \count - \taken
            on_argument load, \index, rbp, -16-8*\index
        .elseif \index == \count - \taken
            on_argument set_from, \index, rax
            leave
            jmp hfc_apply_\index
        .endif
    .endr
.endm

# Makes a partial application. It is an ordinary function, whose closure holds the function and the arguments so far.
.macro apply_partly count, arity
    lea rax, [rip + hfc_partial_\count\()_\arity]
    shl rax, 32
    or rax, {CLOSURE} + {POINTER_FIELD} * (\count + 1)
    mov [r15], rax
    mov [r15 + 8], r10
    .irp index, 0, 1, 2, 3
        .if \index < \count
            on_argument store, \index, r15, 16+8*\index
        .endif
    .endr
    lea rdi, [r15 + \arity - \count]
    add r15, 16 + 8 * \count
    jmp .Lreturn_checked
.endm

.macro partial_code held, arity
routine hfc_partial_\held\()_\arity
    on_argument copy_to, \arity-\held, r10
    .irp index, 3, 2, 1, 0
        .if \index < \arity - \held
            on_argument copy_to, \index, rax
            on_argument set_from, \index+\held, rax
        .endif
    .endr
    .irp index, 0, 1, 2, 3
        .if \index < \held
            on_argument load, \index, r10, 16+8*\index+\held-\arity
        .endif
    .endr
    mov r10, [r10 + 8 + \held - \arity]
    on_argument set_from, \arity, r10
    mov eax, [r10 + 4 - \arity]
    jmp rax
end hfc_partial_\held\()_\arity
.endm

.macro apply_case count, arity
    cmp eax, \arity
    jne 1f
    .if \arity < \count
        apply_in_steps \count, \arity
    .else
        apply_partly \count, \arity
    .endif
1:
.endm

.macro application_routines count
# (pointer arguments, function): applies anything.
routine hfc_apply_\count
    on_argument copy_to, \count, r10
    mov eax, r10d
    and eax, 7
    cmp eax, \count
    jne 1f
    mov eax, [r10 + 4 - \count]
    jmp rax
1:
    test eax, eax
    jnz 1f
    cmp dword ptr [r10], {INDIRECTION}
    jne 3f
    on_argument load, \count, r10, 8
    jmp hfc_apply_\count
3:
    apply_in_steps \count, 0
1:
    .irp arity, 1, 2, 3, 4, 5
        .if \arity != \count
            apply_case \count, \arity
        .endif
    .endr
    mov qword ptr [{APPLICATION}], \count | (((1 << \count) - 1) << 8)
    jmp hfc_apply_any
end hfc_apply_\count

# The code of a thunk that holds a function and its arguments.
routine hfc_suspended_\count
    enter_thunk
    finishing
    mov r10, rdi
    .irp index, 0, 1, 2, 3, 4
        .if \index < \count
            on_argument load, \index, r10, 16+8*\index
        .endif
    .endr
    on_argument load, \count, r10, 8
    call hfc_apply_\count
    leave_thunk
end hfc_suspended_\count

    .irp arity, 2, 3, 4, 5
        .if \arity > \count
            partial_code \count, \arity
        .endif
    .endr
.endm

.irp count, 1, 2, 3, 4, 5
    application_routines \count
.endr

.macro each_argument action
    mov r10d, {OVERFLOW}
    .irp index, 0, 1, 2, 3, 4, 5
        on_argument \action, \index, r10, 8*\index
    .endr
.endm

# (arguments, function), as APPLICATION describes them. apply.rs decides each step.
routine hfc_apply_any
    each_argument store
.Lplan:
    push rbp
    mov rbp, rsp
    sub rsp, 16 + 8 * {MOST_ARGUMENTS}
    mov [{HEAP_POINTER}], r15
    mov rdi, rbp
    call {plan}
    mov r15, [{HEAP_POINTER}]
    mov r11, rdx
    each_argument load
    cmp r11d, 1
    ja .Lcall_and_continue
    leave
    je .Lpartial
    jmp rax
.Lpartial:
    mov rdi, rax
    jmp .Lreturn_checked
.Lcall_and_continue:
    call rax
    mov rdi, rbp
    mov rsi, rax
    call {resume}
    leave
    jmp .Lplan
end hfc_apply_any
