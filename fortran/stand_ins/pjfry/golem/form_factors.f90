!> One form factor of the prepared matrix, with some of its lines pinched.
module minorloop_stand_ins_pjfry_golem_form_factors
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: max_coefficient_lines
   use minorloop_base_status, only: status_bad_invariants, status_bad_label, status_bad_lines
   use minorloop_stand_ins_pjfry_cache, only: golem_basis
   use minorloop_stand_ins_pjfry_coefficients, only: cached_coefficient
   use minorloop_stand_ins_pjfry_golem_matrix, only: inputs_of, matrix_type, most_lines, prepared_matrix
   use minorloop_stand_ins_positions, only: position_of
   use minorloop_stand_ins_status, only: refused
   use minorloop_stand_ins_threads, only: hold_traps, restore_traps, this_thread, thread_type
   implicit none(type, external)
   private
   public :: golem_form_factor

contains

   !> Bit i of `pinched` removes line i, and `lines` must remain. `indices` name lines of the whole matrix; the
   !> rest of the rank is in metric factors.
   complex(dp) function golem_form_factor(lines, rank, indices, pinched, ep) result(form_factor)
      integer, intent(in) :: lines, rank, indices(:), pinched, ep
      type(matrix_type) :: matrix
      type(thread_type), pointer :: thread
      integer :: kept(most_lines), renumbered(most_lines), own_indices(5), line, count
      real(dp) :: inputs(15)

      matrix = prepared_matrix()
      count = 0
      renumbered = 0
      do line = 1, matrix%lines
         if (btest(pinched, line)) cycle
         count = count + 1
         kept(count) = line
         renumbered(line) = count
      end do
      if (matrix%lines == 0) then
         form_factor = refused(status_bad_invariants)
      else if (count /= lines .or. popcnt(pinched) /= matrix%lines - lines .or. lines > max_coefficient_lines) then
         form_factor = refused(status_bad_lines)
      else if (any(indices < 1 .or. indices > matrix%lines) .or. ep < -2 .or. ep > 2) then
         form_factor = refused(status_bad_label)
      else if (any(renumbered(indices) == 0)) then
         form_factor = 0 ! callers sum over all lines, pinched or not
      else
         own_indices = 0
         own_indices(:size(indices)) = renumbered(indices)
         thread => this_thread(0_i8)
         call hold_traps(thread)
         call inputs_of(matrix, kept(:lines), inputs)
         call restore_traps(thread)
         form_factor = cached_coefficient(golem_basis, lines, rank, position_of(lines, rank, own_indices), inputs, ep)
      end if
   end function golem_form_factor
end module minorloop_stand_ins_pjfry_golem_form_factors
