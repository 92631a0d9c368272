!> COLLIER's conventions for a result: one number for the finite part and the poles together, two layouts, absolute
!> errors and two flags. Every integral passes through here, and a client repeats each call for each pole.
module minorloop_stand_ins_collier_outputs
   use, intrinsic :: iso_c_binding, only: c_f_pointer, c_loc
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: max_lines, most_invariants
   use minorloop_base_status, only: status_divergent
   use minorloop_stand_ins_collier_many_lines, only: converted_coefficients
   use minorloop_stand_ins_collier_state, only: found_small_masses, most_small_masses
   use minorloop_stand_ins_collier_tables, only: places, starts, top_rank
   use minorloop_stand_ins_integrals, only: integral
   use minorloop_stand_ins_record, only: has_values, no_value, of_coefficients, of_components, record_type
   use minorloop_stand_ins_settings, only: collier_critical_accuracy, collier_delta_ir1, collier_delta_ir2, &
                                           collier_delta_uv, collier_log_mu2_ir, collier_log_mu2_uv, collier_mu2_ir, &
                                           collier_required_accuracy, collier_small_masses, collier_tolerance
   use minorloop_stand_ins_threads, only: collier_accuracy_flag, collier_error_flag, hold_traps, restore_traps, &
                                          this_thread, thread_type
   implicit none(type, external)
   private
   public :: give_nested, give_flat, give_one

   !> For the chords of what is no tensor, and the invariants of a tadpole.
   complex(dp), parameter, public :: none(0) = 0

   integer(i8), parameter :: needed_settings = sum(2_i8**[collier_delta_uv, collier_delta_ir1, collier_delta_ir2, &
      collier_log_mu2_uv, collier_mu2_ir, collier_log_mu2_ir, collier_required_accuracy, collier_critical_accuracy, &
      collier_small_masses, collier_tolerance])
   !> Values of the flags.
   integer, parameter :: missed_required = -1, missed_critical = -2, not_computed = -10
   !> A series that has any digit is below 1e300, so with Deltas below this their combination cannot overflow.
   real(dp), parameter :: safe_weights = 1.0e7_dp
   real(dp), parameter :: zeta2 = acos(-1.0_dp)**2/6

   type :: answer_type
      type(thread_type), pointer :: thread => null()
      type(record_type), pointer :: record => null() !< null if there are no values
      real(dp) :: single_ir, double_ir, single_uv !< what stands for each pole
   end type answer_type

contains

   !> Into arrays with an axis for each index. As in COLLIER, their elements beyond the rank are left alone.
   subroutine give_nested(quantity, lines, rank, chords, invariants, masses, values, uv, error, second_error)
      integer, value, intent(in) :: quantity, lines, rank
      complex(dp), intent(in) :: chords(*), invariants(:), masses(:)
      complex(dp), intent(out) :: values(*), uv(*)
      real(dp), intent(out), optional :: error(0:), second_error(0:)
      type(answer_type) :: answer
      integer(i8) :: length

      call begin(answer, quantity, lines, rank, chords, invariants, masses)
      if (associated(answer%record)) then
         call combine(answer, 1, answer%record%count, places(starts(rank, layout_of(quantity, lines)) + 1), values, uv)
      else if (rank >= 0) then
         length = (rank + 1_i8)**4
         if (quantity /= of_components) length = (rank/2 + 1)*(rank + 1_i8)**(lines - 1)
         values(:length) = no_value()
         uv(:length) = no_value()
      end if
      call finish(answer, error, second_error)
   end subroutine give_nested

   !> Into lists, which need not be contiguous.
   subroutine give_flat(quantity, lines, rank, chords, invariants, masses, values, uv, error, second_error)
      integer, value, intent(in) :: quantity, lines, rank
      complex(dp), intent(in) :: chords(*), invariants(:), masses(:)
      complex(dp), intent(out) :: values(:), uv(:)
      real(dp), intent(out), optional :: error(0:), second_error(0:)
      type(answer_type) :: answer
      integer :: first, count
      integer, parameter :: in_order(*) = [(first, first=1, 256)]
      complex(dp), dimension(size(in_order)) :: own_values, own_uv

      call begin(answer, quantity, lines, rank, chords, invariants, masses)
      if (associated(answer%record)) then
         if (min(size(values), size(uv)) < answer%record%count) answer%record => null()
      end if
      if (associated(answer%record)) then
         do first = 1, answer%record%count, size(in_order)
            count = min(size(in_order), answer%record%count - first + 1)
            call combine(answer, first, count, in_order, own_values, own_uv)
            values(first:first + count - 1) = own_values(:count)
            uv(first:first + count - 1) = own_uv(:count)
         end do
      else
         values = no_value()
         uv = no_value()
      end if
      call finish(answer, error, second_error)
   end subroutine give_flat

   !> The coefficient or derivative at the position `label`, for a rank up to 2.
   subroutine give_one(quantity, lines, rank, label, invariants, masses, value, uv)
      integer, value, intent(in) :: quantity, lines, rank, label
      complex(dp), intent(in) :: invariants(:), masses(:)
      complex(dp), intent(out) :: value
      complex(dp), intent(out), optional :: uv
      complex(dp) :: all_values(4), all_uv(4)

      call give_flat(quantity, lines, rank, none, invariants, masses, all_values, all_uv)
      value = all_values(label)
      if (present(uv)) uv = all_uv(label)
   end subroutine give_one

   pure integer function layout_of(quantity, lines)
      integer, intent(in) :: quantity, lines

      layout_of = merge(0, lines, quantity == of_components)
   end function layout_of

   !> Puts COLLIER's number for a run of labels, and its ultraviolet part, in their place.
   subroutine combine(answer, first, count, place, values, uv)
      type(answer_type), intent(in) :: answer
      integer, intent(in) :: first, count, place(count)
      complex(dp), intent(inout), target :: values(*), uv(*)
      real(dp), pointer, contiguous :: c(:), u(:), t(:), t_uv(:)

      ! As pairs of reals, since a real factor would be multiplied as a complex one.
      call c_f_pointer(c_loc(answer%record%values(0, first)), c, [6*count])
      call c_f_pointer(c_loc(answer%record%uv(first)), u, [2*count])
      call c_f_pointer(c_loc(values), t, [2*count])
      call c_f_pointer(c_loc(uv), t_uv, [2*count])
      call combine_parts(answer, count, place, c, u, t, t_uv)
   end subroutine combine

   !> The formula of docs/collier.md.
   pure subroutine combine_parts(answer, count, place, c, u, t, t_uv)
      type(answer_type), intent(in) :: answer
      integer, intent(in) :: count, place(count)
      real(dp), intent(in) :: c(2, 0:2, count) !< our series at mu2 = MuIR2
      real(dp), intent(in) :: u(2, count) !< the ultraviolet share of its single pole
      real(dp), intent(inout) :: t(2, *), t_uv(2, *)
      real(dp) :: share(2), combined(2)
      integer :: i

      do i = 1, count
         share = u(:, i)
         combined = c(:, 0, i) + (answer%double_ir*c(:, 2, i) + answer%single_ir*(c(:, 1, i) - share) &
                                  + answer%single_uv*share)
         t(:, place(i)) = combined
         t_uv(:, place(i)) = share
      end do
   end subroutine combine_parts

   !> Finds the integral, and holds the traps until `finish`.
   subroutine begin(answer, quantity, lines, rank, chords, invariants, masses)
      type(answer_type), intent(out) :: answer
      integer, value, intent(in) :: quantity, lines, rank
      complex(dp), intent(in) :: chords(*), invariants(:), masses(:)
      real(dp) :: real_chords(4*(max_lines - 1)), real_invariants(most_invariants), imaginary, tolerance
      complex(dp) :: own_masses(max_lines)
      real(dp) :: small_masses(most_small_masses)
      integer :: pairs, registered, small, at

      answer%thread => this_thread(needed_settings)
      call hold_traps(answer%thread)
      if (lines < 1 .or. lines > max_lines .or. layout_of(quantity, lines) > ubound(top_rank, 1)) return
      if (rank < 0 .or. rank > top_rank(layout_of(quantity, lines))) return
      pairs = lines*(lines - 1)/2
      if (size(invariants) < pairs .or. size(masses) < lines) return
      imaginary = 0
      do at = 1, pairs
         real_invariants(at) = invariants(at)%re
         imaginary = imaginary + abs(aimag(invariants(at)))
      end do
      do at = 1, merge(4*(lines - 1), 0, quantity == of_components)
         real_chords(at) = chords(at)%re
         imaginary = imaginary + abs(aimag(chords(at)))
      end do
      own_masses(:lines) = masses(:lines)
      associate (setting => answer%thread%numbers)
         answer%single_ir = setting(collier_delta_ir1)
         answer%double_ir = setting(collier_delta_ir2) - zeta2
         answer%single_uv = setting(collier_delta_uv) + (setting(collier_log_mu2_uv) - setting(collier_log_mu2_ir))
         if (imaginary /= 0 .or. .not. gain(answer) + abs(answer%single_uv) <= huge(zeta2)) return
         small = 0
         if (setting(collier_small_masses) > 0) then
            registered = int(setting(collier_small_masses))
            if (.not. found_small_masses(registered, masses(:lines), small_masses, small)) return
         end if
         tolerance = epsilon(tolerance)
         if (setting(collier_tolerance) > tolerance) tolerance = min(setting(collier_tolerance), 0.1_dp)
         if (quantity == of_coefficients .and. lines >= 5) then
            answer%record => converted_coefficients(answer%thread, lines, rank, real_invariants, own_masses, &
                                                    setting(collier_mu2_ir), tolerance, small_masses(:small))
         else
            answer%record => integral(answer%thread, quantity, lines, rank, real_chords, real_invariants, own_masses, &
                                      setting(collier_mu2_ir), tolerance, small_masses(:small))
         end if
      end associate
      if (.not. associated(answer%record)) return
      if (.not. has_values(answer%record)) answer%record => null()
   end subroutine begin

   !> How much the combination can magnify the error of a series.
   pure real(dp) function gain(answer)
      type(answer_type), intent(in) :: answer

      gain = 1 + abs(answer%single_ir) + abs(answer%double_ir)
   end function gain

   subroutine finish(answer, error, second_error)
      type(answer_type), intent(in) :: answer
      real(dp), intent(out), optional :: error(0:), second_error(0:)

      if (present(error)) call give_errors(answer, error)
      if (present(second_error)) call give_errors(answer, second_error)
      call raise_flags(answer)
      call restore_traps(answer%thread)
   end subroutine finish

   pure subroutine give_errors(answer, error)
      type(answer_type), intent(in) :: answer
      real(dp), intent(out) :: error(0:)
      real(dp) :: rounding
      integer :: rank

      if (.not. associated(answer%record)) then
         error = real(no_value())
         return
      end if
      associate (record => answer%record, setting => answer%thread%numbers)
         rounding = epsilon(rounding)*(gain(answer) + abs(setting(collier_delta_uv)) &
                                       + abs(setting(collier_log_mu2_uv)) + abs(setting(collier_log_mu2_ir)))
         do rank = 0, min(record%rank, size(error) - 1)
            error(rank) = record%largest(rank)*(gain(answer)*record%error(rank) + rounding)
         end do
      end associate
   end subroutine give_errors

   !> Each flag keeps its worst value.
   subroutine raise_flags(answer)
      type(answer_type), intent(in) :: answer
      type(record_type), pointer :: record
      real(dp) :: weights
      logical :: failed

      record => answer%record
      associate (flags => answer%thread%flags, &
                 required => answer%thread%numbers(collier_required_accuracy), &
                 critical => answer%thread%numbers(collier_critical_accuracy))
         failed = .not. associated(record)
         if (.not. failed) then
            if (record%status == status_divergent) flags(collier_accuracy_flag) = missed_critical
            weights = gain(answer) + abs(answer%single_uv)
            if (weights < safe_weights .and. all(record%error(:record%rank) <= min(required, critical, 1.0_dp))) return
            if (.not. all(record%error(:record%rank) <= required)) then
               flags(collier_accuracy_flag) = min(flags(collier_accuracy_flag), missed_required)
            end if
            if (.not. all(record%error(:record%rank) <= critical)) flags(collier_accuracy_flag) = missed_critical
            failed = .not. (all(abs(record%values(:, :record%count)) <= huge(weights)/(2*weights)) &
                            .and. all(abs(record%uv(:record%count)) <= huge(weights)/(2*weights)))
         end if
         if (failed) flags(collier_accuracy_flag) = missed_critical
         if (failed) flags(collier_error_flag) = not_computed
      end associate
   end subroutine raise_flags
end module minorloop_stand_ins_collier_outputs
