!> The one door from the stand-ins to the numerics.
module minorloop_stand_ins_integrals
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_int64_t, c_ptr, c_size_t
   use minorloop_base_kinds, only: dp, i4
   use minorloop_base_labels, only: highest_rank, invariant_count, max_coefficient_lines, max_lines, max_rank
   use minorloop_base_request, only: batch_type, derivative_request, quantity_coefficients, quantity_minor, &
                                     quantity_tensor, request_type, set_small_masses
   use minorloop_base_status, only: status_bad_lines, status_bad_mu2, status_bad_rank, status_ok
   use minorloop_evaluation_batch, only: evaluate_batch
   use minorloop_evaluation_cache, only: cache_type, empty_cache, evaluate_cached, new_cache
   use minorloop_stand_ins_record, only: begin_record, has_values, holds, measure_ranks, of_coefficients, &
                                         of_components, of_derivatives, record_type
   use minorloop_stand_ins_threads, only: integrals_memory, this_thread, thread_memory, thread_type
   implicit none(type, external)
   private
   public :: integral, found_scalar, begin_event, signed_minor

   !> What a thread keeps from call to call. It starts as zeros.
   type :: memory_type
      type(record_type) :: last
      type(cache_type), pointer :: cache => null()
      !> The record as the numerics see it. Setting these up would take a tenth of a simple scalar's time.
      type(request_type) :: request
      type(batch_type) :: batch
      real(dp) :: mu2(1)
      integer(i4) :: status(1)
      type(request_type) :: scalar_request(3:4)
      type(batch_type) :: scalar_batch
   end type memory_type

contains

   !> The thread's record of this integral, which lasts until its next call; null if there is no memory. A call that
   !> repeats the last one computes nothing. Chords that miss their invariants only add to the error.
   function integral(thread, quantity, lines, rank, chords, invariants, masses, mu2, tolerance, small_masses) &
      result(record)
      type(thread_type), intent(inout) :: thread !< the calling one, with its traps held
      integer, value, intent(in) :: quantity !< of_coefficients, of_components or of_derivatives
      integer, value, intent(in) :: lines, rank !< what there is no formula for is refused in the status
      real(dp), intent(in) :: chords(*) !< (0:3, lines - 1); read only for components
      real(dp), intent(in) :: invariants(*)
      complex(dp), intent(in) :: masses(*)
      real(dp), value, intent(in) :: mu2
      real(dp), value, intent(in) :: tolerance !< between 0 and 1
      real(dp), intent(in), optional :: small_masses(:)
      type(record_type), pointer :: record
      type(memory_type), pointer :: memory
      type(c_ptr) :: address

      record => null()
      address = thread_memory(thread, integrals_memory, storage_size(memory, c_size_t)/8)
      if (.not. c_associated(address)) return
      call c_f_pointer(address, memory)
      record => memory%last
      if (holds(record, quantity, lines, rank, chords, invariants, masses, mu2, tolerance, small_masses)) return
      record%status = refusal(quantity, lines, rank, mu2)
      if (record%status /= status_ok) return
      call begin_record(record, quantity, lines, rank, chords, invariants, masses, mu2, tolerance, small_masses)
      if (quantity == of_derivatives) then
         call compute_derivatives(record)
         if (has_values(record)) call measure_ranks(record)
      else
         if (.not. associated(memory%cache)) memory%cache => new_cache()
         call compute_all_ranks(memory)
         ! Without a scale the values vanish and their ultraviolet share does not.
         if (has_values(record) .and. record%largest(0) == 0) call measure_ranks(record)
      end if
   end function integral

   !> C0 or D0 alone, without an error estimate or a record. It is not found before the thread has a cache.
   logical function found_scalar(thread, lines, invariants, masses, mu2, tolerance, values, status) result(found)
      type(thread_type), intent(in) :: thread
      integer, value, intent(in) :: lines
      real(dp), intent(in), target :: invariants(3*(lines - 2), 1)
      complex(dp), intent(in), target :: masses(lines, 1)
      real(dp), value, intent(in) :: mu2, tolerance
      complex(dp), intent(out), target :: values(3, 1, 1)
      integer, intent(out) :: status
      type(memory_type), pointer :: memory

      found = c_associated(thread%memory(integrals_memory)) .and. mu2 > 0
      if (.not. found) return
      call c_f_pointer(thread%memory(integrals_memory), memory)
      found = associated(memory%cache)
      if (.not. found) return
      associate (request => memory%scalar_request(lines), batch => memory%scalar_batch)
         if (request%tolerance /= tolerance) request = request_type(lines=lines, tolerance=tolerance)
         batch%values => values
         call set_inputs(batch, lines, invariants, masses, mu2, memory%mu2, memory%status)
         call evaluate_cached(request, batch, memory%cache)
      end associate
      status = memory%status(1)
   end function found_scalar

   !> A hint that the calling thread goes on to another phase-space point, which shares little with the last.
   subroutine begin_event()
      type(thread_type), pointer :: thread
      type(memory_type), pointer :: memory

      thread => this_thread(0_c_int64_t)
      if (.not. c_associated(thread%memory(integrals_memory))) return
      call c_f_pointer(thread%memory(integrals_memory), memory)
      if (associated(memory%cache)) call empty_cache(memory%cache)
   end subroutine begin_event

   pure integer function refusal(quantity, lines, rank, mu2) result(status)
      integer, intent(in) :: quantity, lines, rank
      real(dp), intent(in) :: mu2
      integer :: most_lines, top_rank

      select case (quantity)
      case (of_coefficients)
         most_lines = max_coefficient_lines
         top_rank = highest_rank(lines)
      case (of_components)
         most_lines = max_lines
         top_rank = max_rank
      case default
         most_lines = 2
         top_rank = max_rank
      end select
      status = status_ok
      if (mu2 <= 0) status = status_bad_mu2
      if (rank < 0 .or. rank > top_rank) status = status_bad_rank
      if (lines < merge(2, 1, quantity == of_derivatives) .or. lines > most_lines) status = status_bad_lines
   end function refusal

   subroutine compute_all_ranks(memory)
      type(memory_type), intent(inout), target :: memory
      integer :: quantity

      associate (record => memory%last, request => memory%request, batch => memory%batch)
         quantity = merge(quantity_tensor, quantity_coefficients, record%quantity == of_components)
         if (request%lines /= record%lines .or. request%rank /= record%rank .or. request%quantity /= quantity) then
            request = request_type(quantity=quantity, lines=record%lines, rank=record%rank)
            nullify (batch%chords)
            if (quantity == quantity_tensor) batch%chords(0:3, 1:record%lines - 1, 1:1) => record%chords
            batch%values(1:3, 1:record%count, 1:1) => record%values
            batch%uv(1:record%count, 1:1) => record%uv
            batch%error(1:record%rank + 1, 1:1) => record%error
            batch%size(1:record%rank + 1, 1:1) => record%largest
            call set_inputs(batch, record%lines, record%invariants, record%masses, record%mu2, memory%mu2, &
                            memory%status)
         end if
         request%tolerance = record%tolerance
         memory%mu2 = record%mu2
         call set_small_masses(request, record%small_masses(:record%small_count))
         if (associated(memory%cache)) then
            call evaluate_cached(request, batch, memory%cache)
         else
            call evaluate_batch(request, batch)
         end if
         record%status = memory%status(1)
      end associate
   end subroutine compute_all_ranks

   subroutine compute_derivatives(record)
      type(record_type), intent(inout), target :: record
      type(request_type) :: request
      type(batch_type) :: batch
      real(dp), target :: error(1, 1)
      integer :: label, rank, k

      batch%error => error
      label = 0
      do rank = 0, record%rank
         record%error(rank) = 0
         do k = rank/2, 0, -1
            label = label + 1
            request = derivative_request(k, rank - 2*k)
            request%tolerance = record%tolerance
            call set_small_masses(request, record%small_masses(:record%small_count))
            batch%values(1:3, 1:1, 1:1) => record%values(:, label)
            batch%uv(1:1, 1:1) => record%uv(label:label)
            record%status = max(record%status, evaluated(request, batch, record%invariants, record%masses, record%mu2))
            record%error(rank) = max(record%error(rank), error(1, 1))
         end do
      end do
   end subroutine compute_derivatives

   !> A signed minor of the bordered Cayley matrix, good to a few roundings; NaN if an input is not finite. The border
   !> is 0 and the lines count from 1. The thread's record stays as it is.
   complex(dp) function signed_minor(lines, invariants, masses, rows, columns) result(minor)
      integer, intent(in) :: lines
      real(dp), intent(in) :: invariants(*)
      complex(dp), intent(in) :: masses(*)
      integer, intent(in) :: rows(:), columns(:) !< equal in number
      type(request_type) :: request
      type(batch_type) :: batch
      complex(dp), target :: values(1, 1, 1)
      integer :: status

      request = request_type(quantity=quantity_minor, lines=lines, tolerance=4*epsilon(1.0_dp))
      request%minor%row_count = size(rows)
      request%minor%rows(:size(rows)) = rows
      request%minor%column_count = size(columns)
      request%minor%columns(:size(columns)) = columns
      batch%values => values
      status = evaluated(request, batch, invariants, masses, 1.0_dp)
      minor = values(1, 1, 1)
   end function signed_minor

   !> The status of one point, for a batch whose outputs are set.
   integer function evaluated(request, outputs, invariants, masses, mu2) result(status)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: outputs
      real(dp), intent(in), target :: invariants(invariant_count(request%lines), 1)
      complex(dp), intent(in), target :: masses(request%lines, 1)
      real(dp), intent(in) :: mu2
      type(batch_type) :: batch
      real(dp), target :: scale(1)
      integer(i4), target :: statuses(1)

      batch = outputs
      call set_inputs(batch, request%lines, invariants, masses, mu2, scale, statuses)
      call evaluate_batch(request, batch)
      status = statuses(1)
   end function evaluated

   !> Makes a batch of one point, which keeps its mu2 and its status in the last two arguments.
   subroutine set_inputs(batch, lines, invariants, masses, mu2, scale, statuses)
      type(batch_type), intent(inout) :: batch
      integer, intent(in) :: lines
      real(dp), intent(in), target :: invariants(lines*(lines - 1)/2, 1)
      complex(dp), intent(in), target :: masses(lines, 1)
      real(dp), intent(in) :: mu2
      real(dp), intent(out), target :: scale(1)
      integer(i4), intent(out), target :: statuses(1)

      scale = mu2
      batch%points = 1
      batch%invariants => invariants
      batch%masses => masses
      batch%mu2 => scale
      batch%status => statuses
   end subroutine set_inputs
end module minorloop_stand_ins_integrals
