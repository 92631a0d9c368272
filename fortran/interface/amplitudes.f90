!> Whole amplitudes for Fortran. The last axis of a batch's arrays counts the points; an input with a last axis of
!> length 1 serves them all.
module minorloop_interface_amplitudes
   use minorloop_amplitude_evaluation, only: evaluate_amplitude
   use minorloop_amplitude_request, only: amplitude_batch, tensor_arrays
   use minorloop_base_kinds, only: dp, i4, i8
   use minorloop_base_labels, only: max_lines
   use minorloop_base_request, only: request_type, set_small_masses
   use minorloop_base_status, only: status_bad_amplitude, status_bad_bits, status_bad_error, status_bad_lines, &
                                    status_bad_masses, status_bad_momenta, status_bad_mu2, status_bad_numerators, &
                                    status_bad_offsets, status_bad_point_status, status_bad_uv, status_bad_values, &
                                    status_bad_small_masses, status_ok, status_out_of_memory
   use minorloop_interface_checks, only: are_finite, options_refusal
   use minorloop_interface_loop_tensors, only: arrays_of, make_room, minorloop_loop_tensor, release
   use minorloop_interface_options, only: minorloop_options
   use minorloop_interface_planned, only: evaluate_total, loop_count, loop_list, mu2_refusal, open_loop_list, &
                                          plan_loop_list, planned_type, start_refusal
   use minorloop_interface_shapes, only: count_points, serves
   implicit none(type, external)
   private
   public :: minorloop_amplitude_create, minorloop_amplitude_component_start, minorloop_amplitude_sub_integrals, &
             minorloop_amplitude_tensors, minorloop_amplitude_tensors_batch, &
             minorloop_amplitude_total, minorloop_amplitude_total_batch

   type, public :: minorloop_loop
      integer, allocatable :: offsets(:, :) !< (leg, line - 1): chord j is the sum of offsets(l, j) times momentum l
      complex(dp), allocatable :: masses(:) !< (line), squared
      integer :: rank = 0
   end type minorloop_loop

   !> It frees itself, and an assignment copies it.
   type, public :: minorloop_amplitude
      private
      type(planned_type) :: planned
   end type minorloop_amplitude

contains

   subroutine minorloop_amplitude_create(amplitude, legs, loops, status, loop_at_fault, small_masses)
      type(minorloop_amplitude), intent(out) :: amplitude
      real(dp), intent(in) :: legs(:) !< the squared external masses
      type(minorloop_loop), intent(in) :: loops(:)
      integer, intent(out) :: status
      integer, intent(out), optional :: loop_at_fault !< counted from 1, or 0 if no loop is
      real(dp), intent(in), optional :: small_masses(:)
      type(loop_list) :: list
      integer :: loop, at_fault

      at_fault = 0
      call open_loop_list(list, size(legs), size(loops), status)
      if (present(small_masses)) then
         if (.not. are_finite(small_masses)) status = status_bad_small_masses
      end if
      do loop = 1, merge(size(loops), 0, status == status_ok)
         status = copy_loop(loops(loop), list, loop)
         if (status == status_ok) cycle
         at_fault = loop
         exit
      end do
      if (status == status_ok) call plan_loop_list(amplitude%planned, legs, list, status, at_fault)
      if (present(loop_at_fault)) loop_at_fault = at_fault
      if (status /= status_ok .or. .not. present(small_masses)) return
      if (size(small_masses) > 0) allocate (amplitude%planned%small_masses, source=small_masses, stat=status)
      if (status == 0) return
      status = status_out_of_memory
      deallocate (amplitude%planned%components_before) ! so that it counts as not created
   end subroutine minorloop_amplitude_create

   !> Refuses arrays of the wrong shape. The plan checks the numbers.
   integer function copy_loop(loop, list, at) result(status)
      type(minorloop_loop), intent(in) :: loop
      type(loop_list), intent(inout) :: list
      integer, intent(in) :: at
      integer :: lines

      status = status_bad_masses
      if (.not. allocated(loop%masses)) return
      lines = size(loop%masses)
      status = status_bad_lines
      if (lines < 1 .or. lines > max_lines) return
      status = status_bad_offsets
      if (lines > 1) then
         if (.not. allocated(loop%offsets)) return
         if (size(loop%offsets, 1) /= size(list%offsets, 1) .or. size(loop%offsets, 2) /= lines - 1) return
         list%offsets(:, :lines - 1, at) = loop%offsets
      else if (allocated(loop%offsets)) then
         if (size(loop%offsets) > 0) return
      end if
      list%lines(at) = lines
      list%ranks(at) = loop%rank
      list%masses(:lines, at) = loop%masses
      status = status_ok
   end function copy_loop

   !> Where a loop's components start in `numerators`, counted from 1; one loop past the last gives one past the end.
   !> Or a negative status.
   pure integer function minorloop_amplitude_component_start(amplitude, loop) result(start)
      type(minorloop_amplitude), intent(in) :: amplitude
      integer, intent(in) :: loop

      start = start_refusal(amplitude%planned, max(loop, 0) - 1)
      if (start == status_ok) start = amplitude%planned%components_before(loop) + 1
   end function minorloop_amplitude_component_start

   !> How many distinct ones of two lines or more there are, or a negative status.
   pure integer function minorloop_amplitude_sub_integrals(amplitude) result(distinct)
      type(minorloop_amplitude), intent(in) :: amplitude

      distinct = merge(amplitude%planned%plan%distinct, status_bad_amplitude, loop_count(amplitude%planned) > 0)
   end function minorloop_amplitude_sub_integrals

   !> A batch of one point.
   subroutine minorloop_amplitude_tensors(amplitude, momenta, mu2, tensors, status, options)
      type(minorloop_amplitude), intent(in), target :: amplitude
      real(dp), intent(in), target, contiguous :: momenta(:, :) !< (0:3, leg), all incoming
      real(dp), intent(in) :: mu2
      type(minorloop_loop_tensor), intent(inout), allocatable, target :: tensors(:)
      integer, intent(out) :: status
      type(minorloop_options), intent(in), optional :: options
      real(dp), pointer, contiguous :: one_point(:, :, :)

      one_point(1:size(momenta, 1), 1:size(momenta, 2), 1:1) => momenta
      call minorloop_amplitude_tensors_batch(amplitude, one_point, [mu2], tensors, status, options)
   end subroutine minorloop_amplitude_tensors

   !> Allocates `tensors` and their arrays unless they fit already. If that fails, it leaves `tensors` deallocated.
   subroutine minorloop_amplitude_tensors_batch(amplitude, momenta, mu2, tensors, status, options)
      type(minorloop_amplitude), intent(in), target :: amplitude
      real(dp), intent(in), target, contiguous :: momenta(:, :, :), mu2(:)
      type(minorloop_loop_tensor), intent(inout), allocatable, target :: tensors(:)
      integer, intent(out) :: status
      type(minorloop_options), intent(in), optional :: options
      type(request_type) :: request
      type(amplitude_batch) :: batch
      type(tensor_arrays), allocatable, target :: by_loop(:)
      integer :: failure, loop

      batch%momenta => momenta
      batch%mu2 => mu2
      batch%points = count_points([size(momenta, 3, i8), size(mu2, kind=i8)])
      status = input_refusal(amplitude%planned, batch, request, options)
      if (status /= status_ok) return

      allocate (by_loop(loop_count(amplitude%planned)), stat=failure)
      if (failure == 0) call make_room(tensors, amplitude%planned%plan, batch%points, failure)
      if (failure /= 0) then
         status = status_out_of_memory
         call release(tensors)
      else if (batch%points > 0) then
         do loop = 1, size(by_loop)
            by_loop(loop) = arrays_of(tensors(loop))
         end do
         batch%tensors => by_loop
         status = evaluate_amplitude(amplitude%planned%plan, request, batch)
      end if
   end subroutine minorloop_amplitude_tensors_batch

   subroutine minorloop_amplitude_total(amplitude, momenta, numerators, mu2, values, status, point_status, options, &
                                        uv, error, bits)
      type(minorloop_amplitude), intent(in), target :: amplitude
      real(dp), intent(in), target, contiguous :: momenta(:, :) !< (0:3, leg), all incoming
      complex(dp), intent(in), target, contiguous :: numerators(:, :) !< (component of any loop, sum)
      real(dp), intent(in) :: mu2
      complex(dp), intent(inout), target, contiguous :: values(:, :) !< (0:2, sum)
      integer, intent(out) :: status
      integer(i4), intent(inout), target, contiguous :: point_status(:) !< (sum), as the rest
      type(minorloop_options), intent(in), optional :: options
      complex(dp), intent(inout), target, contiguous, optional :: uv(:)
      real(dp), intent(inout), target, contiguous, optional :: error(:)
      integer(i4), intent(inout), target, contiguous, optional :: bits(:)
      type(amplitude_batch) :: batch
      complex(dp), pointer, contiguous :: factors(:, :, :)
      real(dp), target :: scale(1)

      scale = mu2
      batch%mu2 => scale
      batch%momenta(1:size(momenta, 1), 1:size(momenta, 2), 1:1) => momenta
      factors(1:size(numerators, 1), 1:size(numerators, 2), 1:1) => numerators
      batch%values(1:size(values, 1), 1:size(values, 2), 1:1) => values
      batch%status(1:size(point_status), 1:1) => point_status
      if (present(uv)) batch%uv(1:size(uv), 1:1) => uv
      if (present(error)) batch%error(1:size(error), 1:1) => error
      if (present(bits)) batch%bits(1:size(bits), 1:1) => bits
      status = check_and_sum(amplitude%planned, batch, factors, [present(uv), present(error), present(bits)], options)
   end subroutine minorloop_amplitude_total

   subroutine minorloop_amplitude_total_batch(amplitude, momenta, numerators, mu2, values, status, point_status, &
                                              options, uv, error, bits)
      type(minorloop_amplitude), intent(in), target :: amplitude
      real(dp), intent(in), target, contiguous :: momenta(:, :, :), mu2(:)
      complex(dp), intent(in), target, contiguous :: numerators(:, :, :)
      complex(dp), intent(inout), target, contiguous :: values(:, :, :)
      integer, intent(out) :: status
      integer(i4), intent(inout), target, contiguous :: point_status(:, :)
      type(minorloop_options), intent(in), optional :: options
      complex(dp), intent(inout), target, contiguous, optional :: uv(:, :)
      real(dp), intent(inout), target, contiguous, optional :: error(:, :)
      integer(i4), intent(inout), target, contiguous, optional :: bits(:, :)
      type(amplitude_batch) :: batch

      batch%mu2 => mu2
      batch%momenta => momenta
      batch%values => values
      batch%status => point_status
      if (present(uv)) batch%uv => uv
      if (present(error)) batch%error => error
      if (present(bits)) batch%bits => bits
      status = check_and_sum(amplitude%planned, batch, numerators, [present(uv), present(error), present(bits)], &
                             options)
   end subroutine minorloop_amplitude_total_batch

   integer function check_and_sum(planned, batch, numerators, given, options) result(status)
      type(planned_type), intent(in), target :: planned
      type(amplitude_batch), intent(inout) :: batch
      complex(dp), pointer, contiguous, intent(in) :: numerators(:, :, :)
      logical, intent(in) :: given(3) !< uv, error and bits; a pointer to an empty array is not `associated`
      type(minorloop_options), intent(in), optional :: options
      type(request_type) :: request
      integer(i8) :: extents(2)

      batch%points = count_points([size(batch%momenta, 3, i8), size(numerators, 3, i8), size(batch%mu2, kind=i8)])
      status = input_refusal(planned, batch, request, options)
      if (status /= status_ok) return
      extents = [size(numerators, 2, i8), batch%points]
      if (given(3)) status = merge(status_bad_bits, status, any(shape(batch%bits, i8) /= extents))
      if (any(shape(batch%status, i8) /= extents)) status = status_bad_point_status
      if (given(2)) status = merge(status_bad_error, status, any(shape(batch%error, i8) /= extents))
      if (given(1)) status = merge(status_bad_uv, status, any(shape(batch%uv, i8) /= extents))
      if (any(shape(batch%values, i8) /= [3_i8, extents(1), extents(2)])) status = status_bad_values
      if (size(numerators, 1) /= planned%components_before(loop_count(planned) + 1)) status = status_bad_numerators
      if (.not. serves(size(numerators, 3, i8), batch%points)) status = status_bad_numerators
      if (status == status_ok .and. all(extents > 0)) status = evaluate_total(planned, request, batch, numerators)
   end function check_and_sum

   !> Of the amplitude, the options, the momenta and mu2. It puts the options in the request.
   integer function input_refusal(planned, batch, request, options) result(status)
      type(planned_type), intent(in), target :: planned
      type(amplitude_batch), intent(in) :: batch
      type(request_type), intent(out) :: request
      type(minorloop_options), intent(in), optional :: options

      if (present(options)) then
         request = request_type(tolerance=options%tolerance, threads=options%threads, method=options%method, &
                                instructions=options%instructions)
      end if
      if (allocated(planned%small_masses)) call set_small_masses(request, planned%small_masses)
      status = options_refusal(request)
      if (loop_count(planned) == 0) status = status_bad_amplitude
      if (status /= status_ok) return
      status = mu2_refusal(batch)
      if (.not. serves(size(batch%mu2, kind=i8), batch%points)) status = status_bad_mu2
      if (size(batch%momenta, 1) /= 4) status = status_bad_momenta
      if (size(batch%momenta, 2) /= size(planned%plan%legs)) status = status_bad_momenta
      if (.not. serves(size(batch%momenta, 3, i8), batch%points)) status = status_bad_momenta
   end function input_refusal
end module minorloop_interface_amplitudes
