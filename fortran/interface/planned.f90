!> What C and Fortran share of an amplitude: its plan, where each loop lies in arrays that hold them all, and the last
!> checks before the evaluation.
module minorloop_interface_planned
   use, intrinsic :: iso_c_binding, only: c_loc
   use minorloop_amplitude_evaluation, only: evaluate_amplitude
   use minorloop_amplitude_plan, only: amplitude_type, max_loops, plan_amplitude
   use minorloop_amplitude_request, only: amplitude_batch, numerator_array
   use minorloop_amplitude_totals, only: give_up_totals
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: component_count, max_legs, max_lines
   use minorloop_base_request, only: batch_type, request_type
   use minorloop_base_status, only: status_bad_amplitude, status_bad_legs, status_bad_loops, status_ok, &
                                    status_out_of_memory
   use minorloop_interface_checks, only: evaluate_checked
   implicit none(type, external)
   private
   public :: open_loop_list, plan_loop_list, loop_count, start_refusal, mu2_refusal, evaluate_total

   !> The loops as `plan_amplitude` takes them.
   type, public :: loop_list
      integer, allocatable :: lines(:), ranks(:), offsets(:, :, :)
      complex(dp), allocatable :: masses(:, :)
   end type loop_list

   type, public :: planned_type
      type(amplitude_type) :: plan
      real(dp), allocatable :: small_masses(:) !< for Fortran, if there are any; C has them among its options
      !> (loop + 1): how many components and ranks the earlier loops have. Allocated only if the plan is whole.
      integer, allocatable :: components_before(:), ranks_before(:)
   end type planned_type

contains

   subroutine open_loop_list(list, legs, loops, status)
      type(loop_list), intent(out) :: list
      integer, intent(in) :: legs, loops
      integer, intent(out) :: status

      status = status_ok
      if (loops < 1 .or. loops > max_loops) status = status_bad_loops
      if (legs < 1 .or. legs > max_legs) status = status_bad_legs
      if (status /= status_ok) return
      allocate (list%lines(loops), stat=status)
      if (status == 0) allocate (list%ranks(loops), stat=status)
      if (status == 0) allocate (list%offsets(legs, max_lines - 1, loops), stat=status)
      if (status == 0) allocate (list%masses(max_lines, loops), stat=status)
      if (status /= 0) status = status_out_of_memory
   end subroutine open_loop_list

   subroutine plan_loop_list(planned, legs, list, status, loop_at_fault)
      type(planned_type), intent(out) :: planned
      real(dp), intent(in) :: legs(:)
      type(loop_list), intent(in) :: list
      integer, intent(out) :: status
      integer, intent(out) :: loop_at_fault !< counted from 1, or 0
      integer :: loop

      call plan_amplitude(planned%plan, legs, list%lines, list%ranks, list%offsets, list%masses, status, loop_at_fault)
      if (status /= status_ok) return
      allocate (planned%ranks_before(size(list%ranks) + 1), source=0, stat=status)
      if (status == 0) allocate (planned%components_before(size(list%ranks) + 1), source=0, stat=status)
      if (status /= 0) status = status_out_of_memory
      do loop = 1, loop_count(planned)
         planned%components_before(loop + 1) = planned%components_before(loop) + component_count(list%ranks(loop))
         planned%ranks_before(loop + 1) = planned%ranks_before(loop) + list%ranks(loop) + 1
      end do
   end subroutine plan_loop_list

   !> 0 unless it has been planned.
   pure integer function loop_count(planned)
      type(planned_type), intent(in) :: planned

      loop_count = 0
      if (allocated(planned%components_before)) loop_count = size(planned%components_before) - 1
   end function loop_count

   !> Of the question where a loop starts that has this many before it.
   pure integer function start_refusal(planned, earlier) result(status)
      type(planned_type), intent(in) :: planned
      integer, intent(in) :: earlier

      status = status_ok
      if (earlier < 0 .or. earlier > loop_count(planned)) status = status_bad_loops
      if (loop_count(planned) == 0) status = status_bad_amplitude
   end function start_refusal

   !> An empty batch of integrals checks mu2 and does nothing else.
   integer function mu2_refusal(batch) result(status)
      type(amplitude_batch), intent(in) :: batch
      type(batch_type) :: empty

      empty%mu2 => batch%mu2
      status = evaluate_checked(request_type(), empty)
   end function mu2_refusal

   !> The sums of a checked batch, from numerators that lie in one array.
   integer function evaluate_total(planned, request, batch, numerators) result(status)
      type(planned_type), intent(in) :: planned
      type(request_type), intent(in) :: request
      type(amplitude_batch), intent(in) :: batch
      complex(dp), pointer, contiguous, intent(in) :: numerators(:, :, :) !< (component of any loop, sum, point or 1)
      type(numerator_array), allocatable, target :: by_loop(:)
      type(amplitude_batch) :: whole
      integer(i8) :: sum_stride, point_stride
      integer :: loop

      allocate (by_loop(loop_count(planned)), stat=status)
      if (status /= 0) then
         status = status_out_of_memory
         call give_up_totals(batch, 1_i8, batch%points, status)
         return
      end if
      sum_stride = size(numerators, 1)
      point_stride = merge(0_i8, sum_stride*size(numerators, 2), size(numerators, 3, i8) == 1)
      do loop = 1, size(by_loop)
         by_loop(loop) = numerator_array(c_loc(numerators(planned%components_before(loop) + 1, 1, 1)), sum_stride, &
                                         point_stride)
      end do
      whole = batch
      whole%numerators => by_loop
      status = evaluate_amplitude(planned%plan, request, whole)
   end function evaluate_total
end module minorloop_interface_planned
