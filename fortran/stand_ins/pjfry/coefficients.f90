!> One coefficient at a time: the first call for an integral computes them all, and the rest read the cache.
module minorloop_stand_ins_pjfry_coefficients
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: invariant_count, label_count
   use minorloop_base_status, only: status_bad_label, status_ok, status_out_of_memory, status_zero_cayley
   use minorloop_interface_coefficients, only: minorloop_coefficients
   use minorloop_interface_options, only: minorloop_options
   use minorloop_stand_ins_pjfry_cache, only: claim_entry, entry_type, find_entry, golem_basis, pjfry_basis
   use minorloop_stand_ins_every_line, only: index_every_line
   use minorloop_stand_ins_pjfry_golem_pentagon, only: add_null_tensors
   use minorloop_stand_ins_pjfry_on_shell, only: put_on_shell
   use minorloop_stand_ins_positions, only: position_of
   use minorloop_stand_ins_pjfry_scale, only: current_mu2
   use minorloop_stand_ins_status, only: refused, report
   use minorloop_stand_ins_threads, only: hold_traps, restore_traps, this_thread, thread_type
   implicit none(type, external)
   private
   public :: pjfry_coefficient, cached_coefficient

   !> By the number of lines, the highest rank that PJFry's interfaces name.
   integer, parameter, public :: top_rank(5) = [0, 3, 3, 4, 5]

contains

   !> `inputs` are the invariants, then the masses.
   complex(dp) function pjfry_coefficient(lines, rank, indices, inputs, ep) result(coefficient)
      integer, value, intent(in) :: lines, rank, ep
      integer, intent(in) :: indices(rank)
      real(dp), intent(in) :: inputs(lines*(lines + 1)/2)

      coefficient = cached_coefficient(pjfry_basis, lines, rank, position_of(lines - 1, rank, indices), inputs, ep)
   end function pjfry_coefficient

   complex(dp) function cached_coefficient(basis, lines, rank, position, inputs, ep) result(coefficient)
      integer, value, intent(in) :: basis, lines, rank, position, ep
      real(dp), intent(in) :: inputs(lines*(lines + 1)/2)
      type(entry_type), pointer :: entry
      type(thread_type), pointer :: thread
      real(dp) :: mu2
      integer :: computed_rank

      if (position == 0 .or. ep < -2 .or. ep > 2) then
         coefficient = refused(status_bad_label)
         return
      end if
      ! This depends on the call alone, never on what the cache holds, and so does the result.
      computed_rank = merge(0, top_rank(lines), rank == 0)
      mu2 = current_mu2()
      entry => find_entry(basis, lines, computed_rank, inputs, mu2)
      if (.not. associated(entry)) then
         entry => claim_entry(basis, lines, computed_rank, inputs, mu2)
         if (.not. associated(entry)) then
            coefficient = refused(status_out_of_memory)
            return
         end if
         thread => this_thread(0_i8)
         call hold_traps(thread)
         call fill(basis, lines, entry)
         call restore_traps(thread)
      end if
      if (entry%filled) then
         coefficient = entry%values(1 + abs(ep), position)
         if (entry%status /= status_ok) call report(entry%status)
      else
         coefficient = refused(entry%status)
      end if
   end function cached_coefficient

   subroutine fill(basis, lines, entry)
      integer, intent(in) :: basis, lines
      type(entry_type), intent(inout) :: entry
      real(dp) :: inputs(size(entry%inputs))
      complex(dp) :: complex_masses(size(top_rank)), coefficients(3, 166)

      inputs = entry%inputs
      associate (invariants => inputs(:invariant_count(lines)), &
                 masses => inputs(invariant_count(lines) + 1:invariant_count(lines) + lines))
         call put_on_shell(invariants, masses)
         complex_masses(:lines) = masses
         call minorloop_coefficients(invariants, complex_masses(:lines), entry%mu2, entry%rank, &
                                     entry%values(:, :label_count(lines, entry%rank)), entry%status, &
                                     minorloop_options(tolerance=tolerance(basis, lines, entry%rank)))
         entry%filled = entry%status >= status_ok .and. entry%status <= status_zero_cayley
         if (.not. entry%filled .or. basis == pjfry_basis .or. entry%rank == 0) return
         coefficients(:, :label_count(lines, entry%rank)) = entry%values(:, :label_count(lines, entry%rank))
         call index_every_line(lines, entry%rank, coefficients, entry%values)
         if (lines == 5 .and. entry%status /= status_zero_cayley) then
            call add_null_tensors(invariants, masses, entry%values)
         end if
      end associate
   end subroutine fill

   !> These callers cannot ask for more digits, so they get more than the default wherever that is cheap.
   pure real(dp) function tolerance(basis, lines, rank)
      integer, intent(in) :: basis, lines, rank

      tolerance = 1.0e-10_dp
      if (lines == 5 .and. rank > 0) tolerance = 1.0e-8_dp
      ! A form factor is a sum of up to 5**5 coefficients, which cancel.
      if (basis == golem_basis .and. rank > 0) tolerance = 1.0e-13_dp
   end function tolerance
end module minorloop_stand_ins_pjfry_coefficients
